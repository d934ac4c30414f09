SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET transaction_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE FUNCTION public.refuse_rewriting_a_study() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
begin
  if new.terms_digest <> old.terms_digest
      or new.epsilon_budget <> old.epsilon_budget
      or new.epsilon_spent < old.epsilon_spent
      or old.frozen_hash is not null and new.frozen_hash is distinct from old.frozen_hash
      or old.exclusions_hash is not null and new.exclusions_hash is distinct from old.exclusions_hash then
    raise exception 'a study''s terms, frozen list and spending cannot be taken back';
  end if;
  return new;
end $$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.audit (
    id bigint NOT NULL,
    at timestamp with time zone NOT NULL,
    actor text NOT NULL,
    action text NOT NULL,
    detail text NOT NULL
);
ALTER TABLE public.audit ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.audit_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.block_sum (
    study_id uuid NOT NULL,
    block integer NOT NULL,
    sealed bytea NOT NULL
);
ALTER TABLE ONLY public.block_sum ALTER COLUMN sealed SET STORAGE EXTERNAL;
CREATE TABLE public.charge (
    job_id uuid NOT NULL,
    study_id uuid NOT NULL,
    run_digest text NOT NULL,
    epsilon numeric NOT NULL,
    admitted boolean NOT NULL,
    charged_at timestamp with time zone NOT NULL,
    CONSTRAINT charge_epsilon_check CHECK ((epsilon > (0)::numeric))
);
CREATE TABLE public.checkpoint (
    run_digest bytea NOT NULL,
    kind text NOT NULL,
    step integer NOT NULL,
    rank integer NOT NULL,
    study_id uuid NOT NULL,
    sealed_summary bytea NOT NULL,
    sealed_bulk bytea NOT NULL,
    bytes bigint NOT NULL,
    rounds integer NOT NULL
);
ALTER TABLE ONLY public.checkpoint ALTER COLUMN sealed_summary SET STORAGE EXTERNAL;
ALTER TABLE ONLY public.checkpoint ALTER COLUMN sealed_bulk SET STORAGE EXTERNAL;
CREATE TABLE public.flyway_schema_history (
    installed_rank integer NOT NULL,
    version character varying(50),
    description character varying(200) NOT NULL,
    type character varying(20) NOT NULL,
    script character varying(1000) NOT NULL,
    checksum integer,
    installed_by character varying(100) NOT NULL,
    installed_on timestamp without time zone DEFAULT now() NOT NULL,
    execution_time integer NOT NULL,
    success boolean NOT NULL
);
CREATE TABLE public.list_entry (
    study_id uuid NOT NULL,
    "position" integer NOT NULL,
    digest bytea NOT NULL,
    contributor text NOT NULL,
    part text NOT NULL,
    excluded boolean DEFAULT false NOT NULL
);
CREATE TABLE public.remainder (
    study_id uuid NOT NULL,
    digest bytea NOT NULL,
    block integer NOT NULL,
    bytes bytea NOT NULL
);
ALTER TABLE ONLY public.remainder ALTER COLUMN bytes SET STORAGE EXTERNAL;
CREATE TABLE public.share (
    study_id uuid NOT NULL,
    digest bytea NOT NULL,
    contributor text NOT NULL,
    part text NOT NULL,
    sealed_seed bytea NOT NULL
);
CREATE TABLE public.study (
    id uuid NOT NULL,
    terms_digest text NOT NULL,
    terms text NOT NULL,
    state text NOT NULL,
    frozen_hash text,
    frozen_size integer NOT NULL,
    exclusions_hash text,
    exclusions_size integer NOT NULL,
    contributors_left integer NOT NULL,
    epsilon_budget numeric NOT NULL,
    epsilon_spent numeric NOT NULL,
    epsilon_admitted numeric NOT NULL,
    shares_held integer NOT NULL,
    stored_bytes bigint NOT NULL,
    retain_until timestamp with time zone,
    created_at timestamp with time zone NOT NULL,
    CONSTRAINT study_check CHECK ((epsilon_admitted <= epsilon_budget)),
    CONSTRAINT study_state_check CHECK ((state = ANY (ARRAY['OPEN'::text, 'FROZEN'::text, 'CHECKED'::text, 'SUMMED'::text, 'ERASED'::text])))
);
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (1, '2026-12-25 04:07:41+00', 'coordinator', 'study registered', '37a1c274-50bc-3bb2-a1e2-e135465d2e96, terms 98c7b4d175c149932d007c719f67db88bae1eb7daefffb8dd362e5c406e13206, budget 10');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (2, '2026-12-25 04:07:41+00', 'coordinator', 'study registered', '6e84657e-efe2-3b48-99a5-5a7af3c8d354, terms 5157035ba8eb8c36bcc0b66af30325a9411a13c7c2e6401e2b3b8e890d4e2a56, budget 3');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (3, '2026-12-25 04:07:41+00', 'coordinator', 'study frozen', '6e84657e-efe2-3b48-99a5-5a7af3c8d354: 2 submissions of 2 contributors, list a4af376bb2b91f1b7120d7da61adee94e655f58630a3bc13750634e18df93c13');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (4, '2026-12-25 04:07:41+00', 'coordinator', 'study checked', '6e84657e-efe2-3b48-99a5-5a7af3c8d354: 0 submissions excluded');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (5, '2026-12-25 04:07:41+00', 'coordinator', 'job charged', '2efdf6da-880e-301b-89e9-069131b03cd9 on study 6e84657e-efe2-3b48-99a5-5a7af3c8d354, epsilon 1');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (6, '2026-12-25 04:07:41+00', 'coordinator', 'job charged', '115951ca-6c4d-33af-97f1-bc602c291ceb on study 6e84657e-efe2-3b48-99a5-5a7af3c8d354, epsilon 1');
INSERT INTO public.block_sum VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', 0, '\x0fb5887d445de8d6da5995f1db6227ddd0526a806ddede1077231f2393ccbe40327984bea4213d46ad0a2793478ed7c3a133922a6955bfd3928bc502e72da5192741c12ba2d654d26d351411789c0621099362c5f52bc67702ee40c6908717a001ac7f981c24608e0888fdeeceb9a5d22c1c9926bab9ccfafbbc0ef27ecdbef13a0f764dd350244d800b88922ac49f3af6d37307c54389ca225121d200b5b7f1a76d16d9751d047a9d6f046f779ab48659fd96eb7682128e66adb0daddd83056e3ddc15c17f0bf6b2b85c927e1b34c1fc48f6bb15665521c7a9c41bb5ab5f55a276ea8c12bd0acc24fed6c0bf11b722533c3424f389b8bb2dfc6e3bc1a3ba717381449c97c752f807f1915a64723c939f5d782779a4e7a75fb496b6a4fce9f82af2892496b5aa5308a58b510f0126e5320139eced994e1e5fae21fa3ca8edc742216fc36fafa599739aad1d8793413ac1fddb37dbb96effc5af3c381e154bb7d08f1c7270521a1ada27b471a09be26e9332e4095725fc30f90ffa17d2eb0db0bb22d1183b7b5eb55b4a1636c13cf6cedaafd50823379277e6b4cb9f68eecff402a186979b74d270c8fb42162bb27200e986c371cf66e4340844b3fe764833ea85bb8cf9b17380dae7b0c5257689a2e3ce7643100e7521ed217a49ef6a011c4a326ea002ae0046f3a7f897c89146eef049a4acc211ae4eb0d78999bc082d8a6f9620b0fd401bbb58dbdae8460e18b8a9da08307f44b2befc3d107236fb21518aef6004f1abf4ba7d04088c4cca4cf698c82315d343fc4cd7a42e8a263371e87872ac65470cad4e381959e3e0b430f0fdcb11b8f50e3ad4240227deb67a41617780761fdc5baea1c667b2332e3eb12b2b3ec0a1945ca48fafb8d88401d89dabe64b16f3ad75f91a64d13e8980f0327a0c813ae30bdef8ffbde39cd8d8e800e3f6095072de83ef018010a4b8d0aad95749435cca936182adbebb5a4cabdf14e32ff3335b3d7918723c4733a052fccec2f5b837e70d96f768e9d1891b86bd61e31d3bfd0e93458104a770c902f7c7a8bf207c733d89a55cfca781814f6ba85089e2c75b355bdd609add6bb7e7c6ca6e98d5be0b8e48ae6a3b67a7983612805ad63eca3e4ad318f404fac130f43c6befc6693b3286b8c5a5cc1f44d1ecdf2');
INSERT INTO public.charge VALUES ('2efdf6da-880e-301b-89e9-069131b03cd9', '6e84657e-efe2-3b48-99a5-5a7af3c8d354', '94df9ff9eab1d414ebd739f64fa554f59953fb0fab3b381dcd16e5a0acacaf60', 1, true, '2026-12-25 04:07:41+00');
INSERT INTO public.charge VALUES ('115951ca-6c4d-33af-97f1-bc602c291ceb', '6e84657e-efe2-3b48-99a5-5a7af3c8d354', '90a8d941219a9c3ca60d7f2c4bec1ac50c943961134beed2a17d65ea9eac4184', 1, true, '2026-12-25 04:07:41+00');
INSERT INTO public.checkpoint VALUES ('\xb6e1858a00ccccaf36d26410e153a7377c7596cbce599d0546e17b0995a42a2a', 'VERDICT', 0, 1, '6e84657e-efe2-3b48-99a5-5a7af3c8d354', '\xc412c5825c82522f6714e0153644ad45c5bbc9c352f60afd1d40cbac90', '\x3b5517ecd954acb6c1c8b0af78e43ec9195f1f5dedf9a77476a6862f', 0, 1);
INSERT INTO public.checkpoint VALUES ('\x94df9ff9eab1d414ebd739f64fa554f59953fb0fab3b381dcd16e5a0acacaf60', 'BLOCK', 0, 1, '6e84657e-efe2-3b48-99a5-5a7af3c8d354', '\x4edb303c5797d2316fcd9e8f5b1c4b991669d19f6f929c7e6954fa07af0ffafbdfc53049c74e5f16e19563d532be2f55784b5b25b875454d37', '\x0617ef13afc1af432c784eb1bac0cf23adf75b616664e248b9e2f94b3ff1680209266656dd4700fd1dbabecc98012d7f172bcd798ec2767bd4700b1ec9d52271bdcc8239b2d3f7824132c0be8b1e35eefff5a91e0121c1ba649c563dbb52fb4d5e9e0b0b336ebcce98502a4e58f8b333fa95dd2c01f5d819ce2e66edc9596af5526b405284fbd57b29ca7c5ca50de1d7836cf9d7396a6331fd9e2d414bc7c9899c40811679b4aec78873f23bea8729d067cb5211dfe656e0ec8b9d1791499fec3868623ae688d9967e742936f54d6cdd5b2061247330ae3a91bda058e1488826e01fb39f66fce6890ec5705791062bdb3a57755462df5ced00e6d11854cf6c5414c1df5584dcf468ebe610c38fdf85810617dfbdf9d15cc9c1707f9b6d49b07cb0e609477ddf79b8631fdb0cd86bf5b237c831c1cca9067931440f07ae04ec8f60655f715c637b0a795aa2b100159a0333d091b54a23e24672b2a613128c39c40ec023064e21ca003d15ddd5117300c2541faf50bea1add9ea9ade5571a1f3c7519682b43c5c723edcc6f5fe13dd7706744d953e6f3c02a3e7a9a1901a2c46812d3a3b5917457ae8734af783d3f65434bf78c12ef7aaa4280025f3ae1133fef019dba37aaa07a837c2cf076a6667932883744f13cb93b2b39c646d905746fddcf2f16e6e983300048a1deb48f7937ddcd6fd76a14cf2213a5d6fe784a5e0d2dc94dc99afcd583f9a90e97719fd11a61e581955336488f4e55292b794fbabe27debec2611a447a64c2e17dca763b0a180a5f9d0cde9e5f6b002ac8dc71b809d897596', 64, 57);
INSERT INTO public.checkpoint VALUES ('\x90a8d941219a9c3ca60d7f2c4bec1ac50c943961134beed2a17d65ea9eac4184', 'BLOCK', 0, 1, '6e84657e-efe2-3b48-99a5-5a7af3c8d354', '\x4dba3c07d8ca22b2ab7837de84a0e263efd000b30c9a13ed5df9384003add89e7cdf9cad3139272d5fa4ea80ff4c1933794b3e5c133a293b7a', '\xe77fbe899edafce6cbe758ae42a3eb602583ddd8a52d0e402c10a6d50b87a459100db95d3b7c32a824eb1c62c1bb177b2b4f409fcdcd283802fd1d1510ae887917436fe19291bcd5d1dda2b12139539b32c2d0d6d092579aa012be4765f71943915acd7bcc55e2eccbc9b2628419754443290d3ded73b04c6ed47f9800040258b4c3e97611599a9701a0674ce19ef33d7047d55b81f81267d8bb55ba3e9dd5d34e4f0acdc80ef0015e8fd78b839d90e5da952c1a62453b70d906aa22e4caf1db75aacdae70a5bcb613d27747e133c1da20caa512432783de8978b475a2b2f36c828378e20b3760baa260d50933ae5783120378c8547544adc97b2ac85971d2a51d1f164ac0494b607c426bb3d8e923ff3d75904924f42664f723e3c5863faef1c52b6a1049fc89f3d3d012ec0ca7a93e43818ccd2e1e1cf969149aa97054cc0ba1c80ffeeca49d0d18b9ebecc3f6c9caae93458fcfc17ae6c85ee5cf092ac9bd2f5fcd710d7573fbb455d3354ac94342f285c0906f359f00e4503cf3bc22dd9b1302e63455c7c32be6005076f7bc4bbb79e76cc00c0052312a960b741305dbc0e46021de0a7ab7b0eac7b522ecfe7417dd8ef31d3c00fe07e9520b74567c2ff793e0720025c1e1345498256797a6b3a43e5cfbe3fb5ca7849b35f5a3820d6003769f8728b5afa4a7b70ee697c8d63fbf8fb6de1dd44fab19bcb022828b39ef0ba7e4dd9c3190800fe57b7c5cf32e3a79d246168a931e2a60b883e40ee92dda45248f49ef93ce760ecbc89e07ad8737c93b0d5a49b03709f7fb18e9b7c192fbf54d8b', 64, 57);
INSERT INTO public.checkpoint VALUES ('\x94df9ff9eab1d414ebd739f64fa554f59953fb0fab3b381dcd16e5a0acacaf60', 'FINAL', 0, 1, '6e84657e-efe2-3b48-99a5-5a7af3c8d354', '\x33ec7125f9a1314261f6c1b7ab2de9cc70572259eb8e23027da3ff1ed4f8e19e', '\x98411a58cb6bb98665ad71e94c66f59e98f2a5caad73cf4e45d9dbbc', 0, 8);
INSERT INTO public.checkpoint VALUES ('\x90a8d941219a9c3ca60d7f2c4bec1ac50c943961134beed2a17d65ea9eac4184', 'FINAL', 0, 1, '6e84657e-efe2-3b48-99a5-5a7af3c8d354', '\x0f707294315e5fee83f005cb2936c0a773a7dd097314482ad166a3f9ff27974c', '\x46ed4d3dfa9e73f880276dd7eed7199bdcb4d488c67e9d68d3276a43', 0, 8);
INSERT INTO public.checkpoint VALUES ('\x94df9ff9eab1d414ebd739f64fa554f59953fb0fab3b381dcd16e5a0acacaf60', 'FINAL', 0, 2, '6e84657e-efe2-3b48-99a5-5a7af3c8d354', '\x475b2d55eb7002b503a68533fd8c6c4fc566453ed8fef0295dd7ae58979e9cdb615217c3d75af5368b9d87f5a73dc9644ee553860304ada88b4dde5c1b', '\x8dd75cfdfaf0f9c8e6290f8c9a421c4429bd79e99f74665f7357d408', 32, 56);
INSERT INTO public.checkpoint VALUES ('\x90a8d941219a9c3ca60d7f2c4bec1ac50c943961134beed2a17d65ea9eac4184', 'FINAL', 0, 2, '6e84657e-efe2-3b48-99a5-5a7af3c8d354', '\xab49788bbca555c53fe97a001be52cfa790e5bc4bb296ce9d497e5acbc57b22d7005ceac7efede56975b9346494e1fca65604c82ff64fe0214fb397aa4', '\x436427d3a578bc3572e9b90b25f20f952569d06d65998bdda1fe3d75', 32, 56);
INSERT INTO public.flyway_schema_history VALUES (1, '1', 'studies shares and ledger', 'SQL', 'V1__studies_shares_and_ledger.sql', 1510601459, 'compute_2', '2026-12-25 04:07:47.325408', 51, true);
INSERT INTO public.list_entry VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', 0, '\x303b2f02a0ebd7613bc0d4d582b4e7c6b05e220151b35f6bf7c54f049a772e86', 'contributor-7482f147', 'all', false);
INSERT INTO public.list_entry VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', 1, '\xea3d3571915d5928727a512e6517ec8d500a61d40c99894981e2d3c51fd979a7', 'contributor-d911e7aa', 'all', false);
INSERT INTO public.share VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', '\x9407d5fe084de88dd4b4655243e23c817ee1bb2606f70cb5e7a1568b5297585a', 'contributor-ad277ddc', 'all', '\x74b0de0766c9c18b107ada035b27fe13eff2d20124b8d0f1b369bf875442973951fabb668fa147a1ab1366d284def9beba129eef893ec0a963b2d94b');
INSERT INTO public.study VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', '98c7b4d175c149932d007c719f67db88bae1eb7daefffb8dd362e5c406e13206', '{"name":"An open study","description":"","itemCount":3,"itemsDigest":"7a8096b04f0dd016665f252bee582cd43ed3f71176e53d58ab5fdb07d067bb71","match":"EXACT","period":null,"epsilonBudget":10,"neighbours":"REPLACE","maxCount":1000000,"sitesPerPerson":1,"contributors":null,"minContributors":1,"maxParts":1,"rangeCheck":true,"deadline":"2026-12-26T04:07:41Z","retainUntil":"2026-12-27T04:07:41Z"}', 'OPEN', NULL, 0, NULL, 0, 0, 10, 0, 0, 1, 256, '2026-12-27 04:07:41+00', '2026-12-25 04:07:41+00');
INSERT INTO public.study VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', '5157035ba8eb8c36bcc0b66af30325a9411a13c7c2e6401e2b3b8e890d4e2a56', '{"name":"A test","description":"","itemCount":200,"itemsDigest":"8a743ef03237ffc7c82224428d5b534377260d163df38b721dc0eeb6994a2350","match":"EXACT","period":null,"epsilonBudget":3,"neighbours":"REPLACE","maxCount":1000000,"sitesPerPerson":1,"contributors":null,"minContributors":1,"maxParts":1,"rangeCheck":true,"deadline":null,"retainUntil":null}', 'SUMMED', 'a4af376bb2b91f1b7120d7da61adee94e655f58630a3bc13750634e18df93c13', 2, '4998139c1e9d6499feccdcf04af5365eb3c8fa58333235b26356b1da20be4a4b', 0, 2, 3, 2, 2, 0, 2450, NULL, '2026-12-25 04:07:41+00');
SELECT pg_catalog.setval('public.audit_id_seq', 6, true);
ALTER TABLE ONLY public.audit
    ADD CONSTRAINT audit_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.block_sum
    ADD CONSTRAINT block_sum_pkey PRIMARY KEY (study_id, block);
ALTER TABLE ONLY public.charge
    ADD CONSTRAINT charge_pkey PRIMARY KEY (study_id, job_id);
ALTER TABLE ONLY public.checkpoint
    ADD CONSTRAINT checkpoint_pkey PRIMARY KEY (run_digest, kind, step, rank);
ALTER TABLE ONLY public.flyway_schema_history
    ADD CONSTRAINT flyway_schema_history_pk PRIMARY KEY (installed_rank);
ALTER TABLE ONLY public.list_entry
    ADD CONSTRAINT list_entry_pkey PRIMARY KEY (study_id, "position");
ALTER TABLE ONLY public.remainder
    ADD CONSTRAINT remainder_pkey PRIMARY KEY (study_id, digest, block);
ALTER TABLE ONLY public.share
    ADD CONSTRAINT share_pkey PRIMARY KEY (study_id, digest);
ALTER TABLE ONLY public.study
    ADD CONSTRAINT study_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.study
    ADD CONSTRAINT study_terms_digest_key UNIQUE (terms_digest);
CREATE INDEX checkpoint_by_study ON public.checkpoint USING btree (study_id);
CREATE INDEX flyway_schema_history_s_idx ON public.flyway_schema_history USING btree (success);
CREATE TRIGGER study_moves_forward BEFORE UPDATE ON public.study FOR EACH ROW EXECUTE FUNCTION public.refuse_rewriting_a_study();
ALTER TABLE ONLY public.block_sum
    ADD CONSTRAINT block_sum_study_id_fkey FOREIGN KEY (study_id) REFERENCES public.study(id);
ALTER TABLE ONLY public.charge
    ADD CONSTRAINT charge_study_id_fkey FOREIGN KEY (study_id) REFERENCES public.study(id);
