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
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (1, '2026-12-25 03:40:57+00', 'coordinator', 'study registered', '4dbca832-e1c3-3841-b0c3-6835fb872918, terms 785fec9155a34efdea627e1ceb3494d06d61b864542670e85eeb8ed5966e0719, budget 10');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (2, '2026-12-25 03:40:57+00', 'coordinator', 'study registered', 'c8f900bc-e9d1-329e-bf39-bec988001bc6, terms a01e96c2c5781f889318c35390b134f24433da325b3370b256a12402886b074d, budget 3');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (3, '2026-12-25 03:40:57+00', 'coordinator', 'study frozen', 'c8f900bc-e9d1-329e-bf39-bec988001bc6: 2 submissions of 2 contributors, list d7b025e8d9e47ffba2447dff757b27d8dd40d8186a90b524c75e3e7cf030b0b6');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (4, '2026-12-25 03:40:57+00', 'coordinator', 'study checked', 'c8f900bc-e9d1-329e-bf39-bec988001bc6: 0 submissions excluded');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (5, '2026-12-25 03:40:57+00', 'coordinator', 'job charged', '4df619d6-d5c3-376f-88a0-ee89d101e1c0 on study c8f900bc-e9d1-329e-bf39-bec988001bc6, epsilon 1');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (6, '2026-12-25 03:40:57+00', 'coordinator', 'job charged', 'f7db52dd-99a9-34b8-9620-a08894b19040 on study c8f900bc-e9d1-329e-bf39-bec988001bc6, epsilon 1');
INSERT INTO public.block_sum VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 0, '\x2e74c9979b6c8934e3c41a6b7bc10f3fb7453b7d7efe49ef7674098418391150b2ddd1c787978d088cf4b4fe86817a0be6f656452a5efe81bc76b04ddd1dbfe2f4ffdeebb2ebec19cb52e1a0ef597f84e55fdf30635a57dc9932f0a0d643a206473825d7c3433c32bc07c1806f4b2dce94b719f07feda2d74f2a1003db16a6a018ffe2a539f741e80dc7e8fc85726acdbb09562b95bd5a2f4a732760c20e4024b017cf31c8a936febde2e8c0ac7619fc772f04cf07e3814a8a1071a255a3007cb64681a3762c2e1e0f6e53c5bdfdb55987425c0679f69eb921725c5d129746f543b78c8055076f03ec7b42df521704e2cafd0af52113dca962e0f5483825a651da2191ce23ee827e5485a584b148f0449e9ac0dd30f3aa24990337e700b2b2353636bcb18872adc9d7eabf7a46f79441abf74374bedf29c8a1f7cb5b2813c2e472af843295db0bc1e68e732ad67dd4d716557c13313bb4aea0a86f920599f40a5fb997b4419df776e182ab12773602379a91e01cf6b3acc7a698ba49918baa8ce9d3f2e7d08d90bc97f6b021b3134b714a3873e7eca3cdd72c8ccaae4b6f10a6b2d7bb727e5184b6af7818c7fd7c01e23cccf97bd1de69e2ef8d9d4a033138e8daf8d64184b87555b23e7e44dd0e6b33c0efb8cc1e59328394c8761c57327c4a332a75500f5d5ac4ffba2b1559c9acbdb7a754c513fa9fd384e49b5a782483e62cd5bce42ccb61c89c8f5422484397e8e40c146d5f31618ab8d0f86134339bd25dc7aa94e278be136076dd3f059bbaa86006f697e1e03030e3aa5a884b06605da13d160e4b93437f4c6196aec4c10a358b5a28dd3d79e40769b7205534e967e8f4228ef3634face7008a2d51df9c449d9ffe29853a03762cd0b660637c8a5de82c85fd9bace01ab819260b1d011c54c5d80bc8a4bf66a1cf5fce46350b3c4574762072a26f90b54b712ff1602253313f8e32a1886139c812e7ed90301408f87471d2ea9e1192d874f22745113414f0bcb9fe188ac389d959a85ab9bbf7ef6dd54bb87f91aa751df82bb489843860bb5587ff81ed4268d15da870d166ad3f18fc62504808ba9728a96f2f3df1f7549e10a130575b6bca4512499f25cd19da4ae70d0b9bcfc66da03f0d147665b84a8546a4dd3389885c049348dd4aec');
INSERT INTO public.charge VALUES ('4df619d6-d5c3-376f-88a0-ee89d101e1c0', 'c8f900bc-e9d1-329e-bf39-bec988001bc6', 'e7db2f405bf65cdd3a699b97469c134efb4a51150fbe68c8e6c4911f2d2ea897', 1, true, '2026-12-25 03:40:57+00');
INSERT INTO public.charge VALUES ('f7db52dd-99a9-34b8-9620-a08894b19040', 'c8f900bc-e9d1-329e-bf39-bec988001bc6', 'b4fc985a416f2c7fe480919884dc48a611ba4c96a0694d98713f3a3296f98afe', 1, true, '2026-12-25 03:40:57+00');
INSERT INTO public.checkpoint VALUES ('\x926172717a1c182dd077e1d38d6621d8ba489bc24f8d4d6a28947aaea9db566f', 'VERDICT', 0, 1, 'c8f900bc-e9d1-329e-bf39-bec988001bc6', '\x32b0a8f6113a6e570233ebfefbbf8843fc5b24bb32767a2875d37e54cd', '\x831361bbb0aa23d315a01efd0a2d79607614f75e9ae734b186506cb6', 0, 1);
INSERT INTO public.checkpoint VALUES ('\xe7db2f405bf65cdd3a699b97469c134efb4a51150fbe68c8e6c4911f2d2ea897', 'BLOCK', 0, 1, 'c8f900bc-e9d1-329e-bf39-bec988001bc6', '\x0e60e1de7479e7b0cc522eb53a1c99a88d554ac02850d8dad5c6ffbe9d5d8058563ef904a8a3b63dbd6194b00bdd9af776c08af0e8532c1b96', '\xa40cde231d2e31020ac8e7b41aea50038b1ffab00ddec1cb198f9290c8f0ad2fc32a37ca344fda1d63504cdc79aae5fe7e080ef7b7498e54ba5b532e7aa38cce475b0ac574ba0680ff8fc26e719f41e016844ee188bbf5c9c306cc43a24224bc168b89375daf1adaebec1b470f860a7baae56ca8502447d39c6bbbea3eeb936de02b2dcd9e4a7803f7f2741b232a442fd7515280a92830839a11cfc32b58b5ba1f558085b0f3a44cee5bc140af6b371ffc23f5e7e38b273f9c9a932d458eb0c20a5478415b47ff66a229681485ee656cc215f60a28092abdb7658de367c5da405f917ae54cf8d3b14fa9e3f4e37770648eb4ba02534f2fbcd3628768f3049c6b1b36ac3dd7c999265bff9f3d8d161629de9e6f8500efbe62a4a8aaaf0a6c8cc0e14fb4da6709f1f1f9cf1695d7d634d9a7ccf2d0749443d0986ec6d34771f18ae294d595a28ff72d88c538c5e4711672ac62af566696f8a76b6cecff71d85d7c9c4d8006550650d637c0689b12ce62d67e8a2cbbf320fb6759384607ed506a3e5d555b6dcc9f22a407a523d0b7a53b3980eff32ffaf3581e7d666c2ae12fc83dc03abc3616f3e2747bd95d09f8e5ccc27930dda1b65320e7cf29d83b874115fe1a9a0889ece0e8de6266fa4b4173ce52228b6075fb45d02c323776adc4ece669d9023989faa9eb562992b81ef5b2440a803c122d6d8f5aa3c268d79d5d713e388e4425741859604f05bafe13aa4879ff5c7d125c898e873586ded9d4b33570c89c9340b55d6e819c7d643c3caedcd0d1757ccd84312b836eede4eb48e5793d3102df', 64, 57);
INSERT INTO public.checkpoint VALUES ('\xb4fc985a416f2c7fe480919884dc48a611ba4c96a0694d98713f3a3296f98afe', 'BLOCK', 0, 1, 'c8f900bc-e9d1-329e-bf39-bec988001bc6', '\xb7a9a0ec91f4891215a17da4ac64bd8850fe8a6606938d904a98103b324843987e3d3d0b6bb7283a2b121445f3c66dd85513acd6a194f8de97', '\x3a9c067408ff42279df611e256cebcf7e4a4061f78a58a543dac9f071dbbcccf1f89deb8f1f1efd5342b962724fafd0294e054e39839e5d759673acaa22f0aa9aded5d21c384c018227ebdac0604bcac57e0134cfd732045aa92e8700ba431673830ba8d6647e4d13d2e0a5bbe44fea112bf58d5307aa860cbbd0bb8860917ac04734cbbac62085b84fed6856969b6d49163f78b6c93181de4150b0dc848357e95d2edea90319f6b83b81c16e9335754133035baba622c347f77f49bca194b5f69fdbec0fe115f323fcfcd0da8f34022acf8cf4f294a81c805d643044b51a8d44ad42045ea612881b9fd1c60ece19e1feed6a72c8ca63fc9a7e3452fa60308b20408d27b2bbca41f33a8c7a4feeb015e909d7d8d10b77822b50f0a92440d9ce6e16904e7d48dc7c90f95963b4a571da5e663b11d5f1035805bd2d3c5493752a20e8414a331da7d0638936e7580793919b7ccfe86c48409cae040861e29ff2b30fbfaee287687dc645f7317b3ecb55494ef31c76572ac1039b439f629fcab0d6fec63d75f1707f31d0a0b2924c5539062f41287b839c9746b2f9c8f324fb73102cc866440729e1b05945457cf0c6ee17f9ce4bb1e9e4225a86a259f796c4ed93477134461f884722b107b2c0edadb985fda2667655fde8a53a90ddf026a650155c0fb2a8a96f700327bd621179982e55d0e0ea4525c556e2fca4b347bb350d4a950eeb9713ddb598261f8e8ec97459c23f228aa3e470b28b37741cf9ff0fe4ba7ca1eae9ec41257b783bff1eb5c044bdbb7af90d3ab0455a990dece320af6741922f0', 64, 57);
INSERT INTO public.checkpoint VALUES ('\xe7db2f405bf65cdd3a699b97469c134efb4a51150fbe68c8e6c4911f2d2ea897', 'FINAL', 0, 1, 'c8f900bc-e9d1-329e-bf39-bec988001bc6', '\x33f93b8624382ae38864a4ef9a5b6ac32dd10c5313c7e4c92183992b98af4e88', '\x405e87832e801ef7aa78c6502c986e51eab2baab220bc2c8e4549714', 0, 8);
INSERT INTO public.checkpoint VALUES ('\xb4fc985a416f2c7fe480919884dc48a611ba4c96a0694d98713f3a3296f98afe', 'FINAL', 0, 1, 'c8f900bc-e9d1-329e-bf39-bec988001bc6', '\x451ecdf3f0c2dab66dab7ff4705ca981805e0e72e2e75631312e013d6bdec217', '\xfc67be82f5ec1880b82410c65c613a36bf3e7b21954db8e670487bad', 0, 8);
INSERT INTO public.checkpoint VALUES ('\xe7db2f405bf65cdd3a699b97469c134efb4a51150fbe68c8e6c4911f2d2ea897', 'FINAL', 0, 2, 'c8f900bc-e9d1-329e-bf39-bec988001bc6', '\xc2dd8c9b4b361e9f4fc277940ade8308540e05a22b4087d471d7f673f9f46b883eb9681fdfd26b23e2d0cd9e905366618566cb3759454e54cb2c88a268', '\xddd3ae641d928c4d834c2d6951a30ebf4342747f7861c5a3fcce3fe9', 32, 56);
INSERT INTO public.checkpoint VALUES ('\xb4fc985a416f2c7fe480919884dc48a611ba4c96a0694d98713f3a3296f98afe', 'FINAL', 0, 2, 'c8f900bc-e9d1-329e-bf39-bec988001bc6', '\x493b4bb93dc48146f1bac900e05d92e8932c29b3abd28fed39cc661caca6e4180a90294223e52c0971bfc7bb4f6c8c2a86e46e449bcbeeedaa4ca569c5', '\xa49bde3af4101e0879ede74245e8a59dfa3661b590561fb1cf1a81fa', 32, 56);
INSERT INTO public.flyway_schema_history VALUES (1, '1', 'studies shares and ledger', 'SQL', 'V1__studies_shares_and_ledger.sql', 635947888, 'compute_2', '2026-12-25 03:41:07.47177', 111, true);
INSERT INTO public.list_entry VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 0, '\xb3bcb346e73d1e33bc6a2dcb61027b95d04490ea71653b9bdd7ee7444c5d7633', 'contributor-718d1a00', 'all', false);
INSERT INTO public.list_entry VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 1, '\xed98b2d3db3e6bdf5f01663045498c9f0299a83902fa4e0cd5e84ee3acbdcd96', 'contributor-e716d801', 'all', false);
INSERT INTO public.share VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', '\x4fe1dfc92ef9f67421d82610ba6403a2395f4e4ccd8262ba6121095263d7a29a', 'contributor-0d5caec1', 'all', '\x577bf845eb6cdda7700888a0afcbf31eb57fdb7af1c3791394565a583a2686fc850326202826c8e8b594ae75bc710b8879c33e92b4dfdff1985d02f0');
INSERT INTO public.study VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', '785fec9155a34efdea627e1ceb3494d06d61b864542670e85eeb8ed5966e0719', '{"name":"An open study","description":"","itemCount":3,"itemsDigest":"7a8096b04f0dd016665f252bee582cd43ed3f71176e53d58ab5fdb07d067bb71","match":"EXACT","period":null,"epsilonBudget":10,"neighbours":"REPLACE","maxCount":1000000,"sitesPerPerson":1,"contributors":null,"minContributors":1,"maxParts":1,"rangeCheck":true,"deadline":"2026-12-26T03:40:57Z","retainUntil":"2026-12-27T03:40:57Z"}', 'OPEN', NULL, 0, NULL, 0, 0, 10, 0, 0, 1, 256, '2026-12-27 03:40:57+00', '2026-12-25 03:40:57+00');
INSERT INTO public.study VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 'a01e96c2c5781f889318c35390b134f24433da325b3370b256a12402886b074d', '{"name":"A test","description":"","itemCount":200,"itemsDigest":"8a743ef03237ffc7c82224428d5b534377260d163df38b721dc0eeb6994a2350","match":"EXACT","period":null,"epsilonBudget":3,"neighbours":"REPLACE","maxCount":1000000,"sitesPerPerson":1,"contributors":null,"minContributors":1,"maxParts":1,"rangeCheck":true,"deadline":null,"retainUntil":null}', 'SUMMED', 'd7b025e8d9e47ffba2447dff757b27d8dd40d8186a90b524c75e3e7cf030b0b6', 2, '4998139c1e9d6499feccdcf04af5365eb3c8fa58333235b26356b1da20be4a4b', 0, 2, 3, 2, 2, 0, 2450, NULL, '2026-12-25 03:40:57+00');
SELECT pg_catalog.setval('public.audit_id_seq', 6, true);
ALTER TABLE ONLY public.audit
    ADD CONSTRAINT audit_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.block_sum
    ADD CONSTRAINT block_sum_pkey PRIMARY KEY (study_id, block);
ALTER TABLE ONLY public.charge
    ADD CONSTRAINT charge_pkey PRIMARY KEY (job_id);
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
CREATE INDEX charge_by_study ON public.charge USING btree (study_id);
CREATE INDEX checkpoint_by_study ON public.checkpoint USING btree (study_id);
CREATE INDEX flyway_schema_history_s_idx ON public.flyway_schema_history USING btree (success);
CREATE TRIGGER study_moves_forward BEFORE UPDATE ON public.study FOR EACH ROW EXECUTE FUNCTION public.refuse_rewriting_a_study();
ALTER TABLE ONLY public.block_sum
    ADD CONSTRAINT block_sum_study_id_fkey FOREIGN KEY (study_id) REFERENCES public.study(id);
ALTER TABLE ONLY public.charge
    ADD CONSTRAINT charge_study_id_fkey FOREIGN KEY (study_id) REFERENCES public.study(id);
