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
INSERT INTO public.block_sum VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', 0, '\xb76f6e0d6f52214bd537d2a7b5868913fb14b6979b0e4b4cd37ac85b61c01d7f79015634831685569c3f0bfce8c069ecae9157c206939cca6d5cf1930f3fbb6730479db21b2d0f8b714d78042b2446e7a102dac16d9fb0c2595e0313ae7709c99ee615717183723d3da2f0ee7a2c13f623e7e8d6a735fa598e745df2144cb03f0a306ce1551cbb206f1df2a3a5fae6758c08ed5c54971c79cb31247a1a944526484edcf7fd52135e5d4dedad35475bb185284e3a103aa3740cee11d81bece5d30f9e0bb2d456f99a86b98c5f0d8d2023f437f292a035710357b30cdd54a4060799e8634fe20fffd5f9b40712066564dbfcb46e403f5ac14c509bfeb0624f76c12eb9262f33bc7fc12bd3b99ab36013200a9951136f9cfa836e53d58368a0817d138ef1feae640067e556d744ee06d0eeef0b3789a012ec241430d5b4618db62898ab8206a6f952a5a98abf2512096eab1b3ea85b81d82969746c373b69b7f690eab35b36575a6ce7f5edbcf7fdcd2fd4670e2f3b14aa024b478f06abc83e710ffb958d9ddffa24be8c267aae76125a91085de9f1c354b1d64b3d3c198025a89802563b6e9bf851aaba2160156ce5f36c3c23c775f5f57140ee436642eaf9c58588c9b529d6fdf270a82960b09368f570758c259c4089793c99aa72a7f8eaabee7fbc6697d46e4b600119b75210b67e4d9705702781dd216a27f155f52d6021fa1b9835a710cbf6aa6dc3cbf8c25682bdab39a1d4362d21b68de797f4f230e65db5fb62b3ada0efae15f4686966e23aaba9023c637b9688a387a4e2c8913ccc44003ad26c0797ca185e6e2d6f1bdb831ab6b13ec221d70dded7ba6aacbd91ded74b7610d28e3299de2d2b7fc6f87856cd9d36751875a1eee6332a50eaad2150aabc79f241b4f08e50745a4b89bd06b81322d5e397c0ff9ea261bb6877e3b2678836b73847d2ee9f56a4617e6104b64c3c9577f15543685930b2a5a69819fbb0ee813f810c832505b5740336ea8449f94898faa82fb8b8433a7405f10c59804102ab8dbc10dcf01e0099f521c3a95900546f777153b1e2e3206eb0559763f37db638a559e7e701d30dacc21ee08bf9dd4330e604c105a0c143283bfa18f5560dbe005369534cd452a7116776eda0a0e8e54564a216bcfebe6128b5f4c1');
INSERT INTO public.charge VALUES ('2efdf6da-880e-301b-89e9-069131b03cd9', '6e84657e-efe2-3b48-99a5-5a7af3c8d354', '94df9ff9eab1d414ebd739f64fa554f59953fb0fab3b381dcd16e5a0acacaf60', 1, true, '2026-12-25 04:07:41+00');
INSERT INTO public.charge VALUES ('115951ca-6c4d-33af-97f1-bc602c291ceb', '6e84657e-efe2-3b48-99a5-5a7af3c8d354', '90a8d941219a9c3ca60d7f2c4bec1ac50c943961134beed2a17d65ea9eac4184', 1, true, '2026-12-25 04:07:41+00');
INSERT INTO public.checkpoint VALUES ('\xb6e1858a00ccccaf36d26410e153a7377c7596cbce599d0546e17b0995a42a2a', 'VERDICT', 0, 1, '6e84657e-efe2-3b48-99a5-5a7af3c8d354', '\xcca6231108883cff1b3bd6d911ddbbeb8f6fa0050d447f1073b52e737c', '\xe02ab67f496cee89061b2e705f5d9bdbee1c836c45d3818ce6ab8ef2', 2, 1);
INSERT INTO public.checkpoint VALUES ('\x94df9ff9eab1d414ebd739f64fa554f59953fb0fab3b381dcd16e5a0acacaf60', 'BLOCK', 0, 1, '6e84657e-efe2-3b48-99a5-5a7af3c8d354', '\x0a2a84eb4bcc779b97e5553e5ed78df9054a1c8b4a31085d6f5450f32b8b8bef9e3fb2338b66fae38e768cd4856b59f3f460aebfb9a8eb7812', '\x70a694ae0069bf3630d716a0e4f069bf908edad259f6d376d79610aaf916bc5e9d1b7e2de4b640aadd59341dfad2f29bd91d1725b20a44db0ade377be44f06dbd75ffc8473bf18fb0771770dd9e641764945f01a2d6f186d0a5055fd421c940982c3a192cbd007aa27be59d001e617540f357749f13568e5b220e260468d16f7ce3dd148088222546540bb50751a698053b2e670f053dd36814cbdf4f9ec5f5c2575bad555276769be2cccfc4c8d4b99d3967874e91d424ef0e39d96794679591d8f734c4b5f85a0f3e2bdd63abd85bc06ef954de02261a0822535bca3d367f08f927d8cd7316b02f3fcddae46db19fda68dcf49de1dc56a89017126d4cbbdf2e31ae4eb64a00c26080fa1267cc33aa8b6d7e5c6034ae6353d96fb374789e29b1394699be6f6f90620fae6ac60af4ee0a269a0a20fdaf5a99128253d92d684370f9728f4d9ace74395eafb84e53af9ba0a9f1e197f80b5fad57fa9c5b6ad7ae7f34806618d30bcb67fa8739e9a20af3acb31b42d82231848049a6b49bb499dfb9fe756e8d0a98bfd5b08d3b54ccc1670ecb4a1d833e5d8503f2d4ff89880015f88c010b05de15a3e78cb59ddb32fbde828227f924b7dcb50de6675874d1fc992d40ffe4221f9157785570811048a9fcb82cfbd171b766539f4f11d773a30a1752e9803ef5be050a7fed51b87168cf1e52da519f725017763622d25d7aed66c6e8ee1451c9cf4d9cc3c39058fb9f077b49cd0d6b17884f2dc106fc1c7e7dd78f9b3d6105309e47e3628655be2257818679b6e578559f5ed4a2005727da6c879abbdb1', 27482, 57);
INSERT INTO public.checkpoint VALUES ('\x90a8d941219a9c3ca60d7f2c4bec1ac50c943961134beed2a17d65ea9eac4184', 'BLOCK', 0, 1, '6e84657e-efe2-3b48-99a5-5a7af3c8d354', '\xa0bc758e43917c4eeeb39bd585f87d19b95b2becc8fecdeaca59ba98dfd3337368ab75d5ef7d8aec7b6dbd7d69f2c513e26fe5899a35af3e8a', '\xe4718ea517039af7f20fb44529a68f6044f4819df64f7782876765b7d15a7272083f3728421e4ab5227f582ad56dafc1bac7c13ebb14c59301c07120b5722769d2c3c673541efae394ee1a882ed829906597c8fd33add619a07fc87116991c4dd1279bbe8c1317c6ec348b45b7a3bdb77300f62d4e58e0251e58ff434fa9d0d6381f9ab20579b3bc4c491c8e47c77a36a30f52a502f04130beb9ae3c17b7b38dc1b7f995ee1299e494d4e012e7f20d6a795f499644f489a2e5968ccac7b6dd79749fdbfa447bf6d8cfbf634f5a7b45cbfe0cd43bc3618479afbc239b71fb41ad1fbea65a09b911aee6b24181d27e356d8f45a59f11d6f0fa26653c63d4b0fe0f19eb357ec28c3b12ca01534ddfc92973d96de378d460624b7e6dc31127c44de3bb07d25e293dd1ef15092a2ab542e9f729700e74c7b89fdbe0db3ca66656b4dc5e10376446253d346c7ecd48ee123e3afe4ada80ee18a105da261a0c936b91dde2224bfdc6f9343e0ad707e124c147cd20c7d773207b4f8bd7b48ac53cb04c4ca318b4f09e1d823e76d5da52b678bda2e5be9a225064ab909aeb3632e8f4e52070d21e520c63286aa6aafa4c20c83c6942386e3d26b719b39175618174326a94c7a7d8b9539782ed4493120b3b8ed733a4c1c47622147f85872b47ebc9ced3ad0e7dfd26a464240cc51fc88c353b64b06034df670fbd83d6e30e87b4a6c7893affc5fcd2517d005226898c903d10d76d9624044b9f02eba67d37287fe00b1204fada288783b09f3e3f131efafe7cfdf4f8a5b5beba0471e7b433bd83f44f9567cb85', 27482, 57);
INSERT INTO public.checkpoint VALUES ('\x94df9ff9eab1d414ebd739f64fa554f59953fb0fab3b381dcd16e5a0acacaf60', 'FINAL', 0, 1, '6e84657e-efe2-3b48-99a5-5a7af3c8d354', '\x89e670ff8b919258872edc232c5676d9a42b97acc28075f7ac593ca5f2e85cf6', '\x0a1a551c68a2175d525a857186d9cced7b142d1618661d893b92bec6', 16, 8);
INSERT INTO public.checkpoint VALUES ('\x90a8d941219a9c3ca60d7f2c4bec1ac50c943961134beed2a17d65ea9eac4184', 'FINAL', 0, 1, '6e84657e-efe2-3b48-99a5-5a7af3c8d354', '\xbcf731b1fd487c0678fce8fe60c9668f8d3c6d1294ea6600e773fab1a737a1f6', '\x1640fa62bbcb5718e6afa90a899895cf56f637f29d8e8651752d055f', 16, 8);
INSERT INTO public.flyway_schema_history VALUES (1, '1', 'studies shares and ledger', 'SQL', 'V1__studies_shares_and_ledger.sql', 1510601459, 'compute_1', '2026-12-25 04:07:50.128822', 87, true);
INSERT INTO public.list_entry VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', 0, '\x303b2f02a0ebd7613bc0d4d582b4e7c6b05e220151b35f6bf7c54f049a772e86', 'contributor-7482f147', 'all', false);
INSERT INTO public.list_entry VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', 1, '\xea3d3571915d5928727a512e6517ec8d500a61d40c99894981e2d3c51fd979a7', 'contributor-d911e7aa', 'all', false);
INSERT INTO public.remainder VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', '\x9407d5fe084de88dd4b4655243e23c817ee1bb2606f70cb5e7a1568b5297585a', 0, '\xd6d32a2f417ba9f57db1e4d2');
INSERT INTO public.share VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', '\x9407d5fe084de88dd4b4655243e23c817ee1bb2606f70cb5e7a1568b5297585a', 'contributor-ad277ddc', 'all', '\x39b34a8f981d8103fe294b13d9b95aedc27513933689f41a236e3053235c445d4686d28e37cd3e782f1af5d47259bfb73edfe1c4e7cbda56d26a6bf0');
INSERT INTO public.study VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', '98c7b4d175c149932d007c719f67db88bae1eb7daefffb8dd362e5c406e13206', '{"name":"An open study","description":"","itemCount":3,"itemsDigest":"7a8096b04f0dd016665f252bee582cd43ed3f71176e53d58ab5fdb07d067bb71","match":"EXACT","period":null,"epsilonBudget":10,"neighbours":"REPLACE","maxCount":1000000,"sitesPerPerson":1,"contributors":null,"minContributors":1,"maxParts":1,"rangeCheck":true,"deadline":"2026-12-26T04:07:41Z","retainUntil":"2026-12-27T04:07:41Z"}', 'OPEN', NULL, 0, NULL, 0, 0, 10, 0, 0, 1, 268, '2026-12-27 04:07:41+00', '2026-12-25 04:07:41+00');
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
