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
INSERT INTO public.block_sum VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 0, '\x40edf17a22d3936f7ed3e281b67c03e31726644c7ed820b10fa3ada69a3f875d39214050e97323ebe2d6d646837dca4de8f0c9b93704bbf6f7e74b31c26681e62c99a7a3e517e17161c75f6687cc0bdf8afc12382bbb0752f21fc60f0f7f9bbb35bb72444c98c864a08f1e9400ff5b6b6e53cec72bdcc33ade9f5a391bce8986d66881dcf052bf6d148eaefa0eb55b574c6f049ce9833574e5e7060966d69b5d79e25c49e2e010356a001772cca0658a0eb8918298cc3f85eda083af4488ddb5d9f452db8fb1ae9998e160a86d48122ee086f21f470b17c5b2d1a213851fa215328f17f3d991543d6ef7e08ccafe07fe543963b03ec464d047c3303663ba36c1719acc6624b772ddb7e12e374e3f6294c53d4bbc621d69ccca9de294bc726ac96bf07768688687864166a176cafc25c6863b6502d9e3e568a547c5bc959cc1f7c67bf4e8d80cc3a4615bddaf057994313b599234f16eb726583a0f8419ade8f24a59f6944b2f00bb39a420a6f56ca6f7f7736898e08d4a245731d65468441000d6e600e3b1598b9291722c06eee9a1a65824c309f42a53abef3a66bb7824d28dad77f23be50b0e96099cc519de23d6f473e048fb46fd35ac5216134729dbe3e8a8f563a3e094d081cc2ace266434b0b8b776685c1893a2a4ee76da04734e4ba174ceee922c47ce31e874ce6ff0fd6ca47fe8c362c8262b61bdec1f603a72c2991dbd8fb3b0bf008fc08615cdbdfe5ef1e1f6ef26b4ba70d4777de0c23225988f5657f449aecb23c035122ed40143aad4b0bd1fedc813df1d4959282911046c9a3f2c3c834a3830c50dddfcf4a63659b7feadd6764b9185b4a40d277806be66d076efed3ae92e327cdcfe4d1dc91b6e54f9f471857b2bd8a7055e3d1d39e7b64661e3b2dd4fef45927657b08d07031600672a675fb645266e0fca4c2b111f2a2b5655cc6b68b6305aa4d55e2dd8eb1e082fb01dea8f451b710024ef43595260ef8dae7e46cacafc34da0825ee77ad7ddb6e83f25a3c4369119dd279d1060eb9318bd3bc345f102c6e20f71946badd4ba59dc8f6820d3312dc52ed8a477bbf48fc4365d06ab10bb8b1621f2ec6a56de1a96cc84a3ae82018c0418aef927f5cc17fb93ba5120a1f1e37ca728e65cb0bc29de8e067d77c212eeabe86cc05');
INSERT INTO public.charge VALUES ('4df619d6-d5c3-376f-88a0-ee89d101e1c0', 'c8f900bc-e9d1-329e-bf39-bec988001bc6', 'e7db2f405bf65cdd3a699b97469c134efb4a51150fbe68c8e6c4911f2d2ea897', 1, true, '2026-12-25 03:40:57+00');
INSERT INTO public.charge VALUES ('f7db52dd-99a9-34b8-9620-a08894b19040', 'c8f900bc-e9d1-329e-bf39-bec988001bc6', 'b4fc985a416f2c7fe480919884dc48a611ba4c96a0694d98713f3a3296f98afe', 1, true, '2026-12-25 03:40:57+00');
INSERT INTO public.checkpoint VALUES ('\x926172717a1c182dd077e1d38d6621d8ba489bc24f8d4d6a28947aaea9db566f', 'VERDICT', 0, 1, 'c8f900bc-e9d1-329e-bf39-bec988001bc6', '\x598a87bef74b8ada95218c6b723fdf9eb3c798135181b9154f23fbc796', '\x5c5f0f32ad2bc23cc7553817d649ad879e7843c47192f409e578f9c7', 2, 1);
INSERT INTO public.checkpoint VALUES ('\xe7db2f405bf65cdd3a699b97469c134efb4a51150fbe68c8e6c4911f2d2ea897', 'BLOCK', 0, 1, 'c8f900bc-e9d1-329e-bf39-bec988001bc6', '\x4fddbd4a78da914e0ee66674781732876605b431f82d1945a5b0b5a6b1dcf78e48a5f8faa94adaf91621b31f64dcb94d4476142406f88e2f72', '\x4820629e73cdb593bbddff8cb9b00ae008ec74278bf3d8aeb5aef5360393d1528b752da5cbf58354799f6d67775fb634b9b52de3e08e2c8c83f575d885255fda94fe62ff72c478b4b43bfdeb4782495e7affbb2599aa5b375caac1773e6d0983cfa7d4b89e592a925b7013fe2f4fbdcb8d696db2f11f327d3959a8e9118f8e7cfc30915dd20dc33132434f28a4928ad8e1770453da519a2aa1a5aebf47dee33617abb675b1765ace205a59d02e21b4fc5e4f599003d976d785da2fd855a71602306f880be750de2f4b106e8c42a369adb097fef392b195ddd2781898f7607f752410f6c1ea7e7810d98fd9167747057455df96930baa276dff731064041ec8008714342c10aeffc26835ff3ea66bbe0ca3972bdfe15299d0b8106f136fd65a50d38c5e601f995f5de9a8d1363efb40a053abc10ec40daa8ededdc969b32b07428915afe07dc0002b2fb1ca90327508870ce202148d95288bd7cb5b6211786847f716e6c71d8d839bbac4ed921048c1348a9b354d8059ae7fe2f91be10ccef9a775de855775c5c0bdcbef1fc9b9a97d4babd98e8532512ad922438ac5a69ab8c1d5a5401f99e5b247163cbc6c0268a841647116327d0e7573838debdcc6b929fac561f3cba5a4331e515dd6cfbadcde1c32bb924bd0b87ff15f6f9a111d62e50dfaa4748fbfa559ada289bf716b267fdb9001332ea28bf43cdfe282422934dd0c7cb2197eca69a638b410a0336f3ef6a0242679e8fa1e8f1a0bc1140984d3cdebe8585e06a886f39e49c091b7e7f15d69b67a75a4fcffc0b4d3dc4232d9a4fc8039c6', 27482, 57);
INSERT INTO public.checkpoint VALUES ('\xb4fc985a416f2c7fe480919884dc48a611ba4c96a0694d98713f3a3296f98afe', 'BLOCK', 0, 1, 'c8f900bc-e9d1-329e-bf39-bec988001bc6', '\xbe21e5d49ee36a1f0cf7ddb2209b8ed1b45687fffce41f1984b69d8b9d34e09be6674a3333fd2367184326bff5048b8069f5ae97965b721999', '\x3b5e402626052ad898d964d92d640b412e1acf53e5511523618dc4eb3994366f1a98dbc879b7d1ce3cca1b41ab7d2905f2bd7fd2cf2e113f01629a719be9e6da2bbee1f89be3232327c79c22c92213648736c92ba9e00692aac3f685df4b10ab87ab11bb3a8309bae5e9f8a08c827cca169d1952c34f3d3d5e4eb5c27624ccc6544ae518522731d9967f39ffafc32a75c47bf2b99553d84111576f70278995abda9d5ea98b40f991a34b57f6de0e021b88513048b97c0f79d4f29adf9976582545bb0a6a269c45c1e56ff61e9c162f81d214353a92efbbee5a71a862c63c1a3a6fb1e65a66ebd98348e609ee156d0b5111ccb0f83c35916204c39c638470901f6c56b7d3be8d5d81f07eaaad28ef876aca013f729cd8cf406db65d18efa59c3c26727fd71e1d470597669bed9b7604c323fe865b159d19a49250b3584b642f721e95696386f272b5e8dd8a968960dff6502b03611ffb30916a4709e2554615d61f9a54ce0cb9dc314d30817db6a94f69a042b909e6c9d86e4b37529e33b2221ad24cb043d61afd85c90fb409e6b4c3c930584c3a14866ffe22c8fe8685148f8101c6c7f1f1be06c9c59d89937e816ceacf477e6801919f4f94aee93cc391204ec5eea53c4510e294f170d13d10efdd130c22988fd2d7e76a1d34298b448aba668de3fc3d5b6fc1fcdc80e0f0dabcc89a04bc74d4d558b02e935517d6b6b0691b412a6cb04aeded408bb28cd47d2ba6995c0eef2eb890bdd671aad07eeb1c4e7396a1d31dcb501573bc09cbb0a29df635b598ab26a7a3d26eef17fcf42bdd09f55590', 27482, 57);
INSERT INTO public.checkpoint VALUES ('\xe7db2f405bf65cdd3a699b97469c134efb4a51150fbe68c8e6c4911f2d2ea897', 'FINAL', 0, 1, 'c8f900bc-e9d1-329e-bf39-bec988001bc6', '\x9b9e966c3a8b82cfc72b1d1825feb238214f337627a1bf1c5cbc2c2809543d30', '\x26e0fddab9cdc5baa3a4e11f2b0c7dd1a22f19c30c12b15ea2574f1d', 16, 8);
INSERT INTO public.checkpoint VALUES ('\xb4fc985a416f2c7fe480919884dc48a611ba4c96a0694d98713f3a3296f98afe', 'FINAL', 0, 1, 'c8f900bc-e9d1-329e-bf39-bec988001bc6', '\x0cd804574e9802b060ecf51be25035cc344fc11916cba57fb18a45a5538a3d1d', '\x640e65534406363e52e51ead770fc10a001c0a998384afd91661de4c', 16, 8);
INSERT INTO public.flyway_schema_history VALUES (1, '1', 'studies shares and ledger', 'SQL', 'V1__studies_shares_and_ledger.sql', 635947888, 'compute_1', '2026-12-25 03:41:13.008168', 105, true);
INSERT INTO public.list_entry VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 0, '\xb3bcb346e73d1e33bc6a2dcb61027b95d04490ea71653b9bdd7ee7444c5d7633', 'contributor-718d1a00', 'all', false);
INSERT INTO public.list_entry VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 1, '\xed98b2d3db3e6bdf5f01663045498c9f0299a83902fa4e0cd5e84ee3acbdcd96', 'contributor-e716d801', 'all', false);
INSERT INTO public.remainder VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', '\x4fe1dfc92ef9f67421d82610ba6403a2395f4e4ccd8262ba6121095263d7a29a', 0, '\x62143918ac9cecb1368d0f5b');
INSERT INTO public.share VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', '\x4fe1dfc92ef9f67421d82610ba6403a2395f4e4ccd8262ba6121095263d7a29a', 'contributor-0d5caec1', 'all', '\xe2b5850487b3e9aa570b15ac2d8ab895ce9a69c7137ac2bef1f5f9d8eb56b45d702dcd72b961ab572141975a416e318fd14606636a91bdb97b7a36d2');
INSERT INTO public.study VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', '785fec9155a34efdea627e1ceb3494d06d61b864542670e85eeb8ed5966e0719', '{"name":"An open study","description":"","itemCount":3,"itemsDigest":"7a8096b04f0dd016665f252bee582cd43ed3f71176e53d58ab5fdb07d067bb71","match":"EXACT","period":null,"epsilonBudget":10,"neighbours":"REPLACE","maxCount":1000000,"sitesPerPerson":1,"contributors":null,"minContributors":1,"maxParts":1,"rangeCheck":true,"deadline":"2026-12-26T03:40:57Z","retainUntil":"2026-12-27T03:40:57Z"}', 'OPEN', NULL, 0, NULL, 0, 0, 10, 0, 0, 1, 268, '2026-12-27 03:40:57+00', '2026-12-25 03:40:57+00');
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
