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
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE public.account (
    name text NOT NULL COLLATE pg_catalog."C",
    role text NOT NULL,
    token_hash text,
    created_at timestamp with time zone NOT NULL,
    CONSTRAINT account_role_check CHECK ((role = ANY (ARRAY['ADMIN'::text, 'ANALYST'::text, 'CONTRIBUTOR'::text])))
);
CREATE TABLE public.applied_admin_token (
    token_hash text NOT NULL
);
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
CREATE TABLE public.contribution (
    study_id uuid NOT NULL,
    contributor text NOT NULL COLLATE pg_catalog."C",
    parts integer NOT NULL,
    versions integer NOT NULL,
    CONSTRAINT contribution_parts_check CHECK ((parts >= 0))
);
CREATE TABLE public.envelope_block (
    study_id uuid NOT NULL,
    submission_id bigint NOT NULL,
    block integer NOT NULL,
    bytes bytea NOT NULL
);
ALTER TABLE ONLY public.envelope_block ALTER COLUMN bytes SET STORAGE EXTERNAL;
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
CREATE TABLE public.item (
    study_id uuid NOT NULL,
    "position" integer NOT NULL,
    code text NOT NULL,
    label text NOT NULL
);
CREATE TABLE public.job (
    id uuid NOT NULL,
    study_id uuid NOT NULL,
    status text NOT NULL,
    reason text,
    epsilon numeric NOT NULL,
    top integer NOT NULL,
    noise text NOT NULL,
    truncate_bits integer NOT NULL,
    min_count integer,
    protocol_version integer NOT NULL,
    lambda numeric NOT NULL,
    delta double precision NOT NULL,
    error_bound bigint NOT NULL,
    suggested_min_count bigint NOT NULL,
    blocks integer NOT NULL,
    winners integer[],
    created_by text NOT NULL,
    created_at timestamp with time zone NOT NULL,
    started_at timestamp with time zone,
    ended_at timestamp with time zone,
    CONSTRAINT job_check CHECK (((winners IS NOT NULL) = (status = 'SUCCEEDED'::text))),
    CONSTRAINT job_epsilon_check CHECK ((epsilon > (0)::numeric)),
    CONSTRAINT job_status_check CHECK ((status = ANY (ARRAY['WAITING'::text, 'RUNNING'::text, 'SUCCEEDED'::text, 'FAILED'::text, 'CANCELLED'::text])))
);
CREATE TABLE public.pending_step (
    kind text NOT NULL,
    run_id uuid NOT NULL,
    attempt integer NOT NULL,
    stage integer NOT NULL,
    step integer NOT NULL
);
CREATE TABLE public.room (
    study_id uuid NOT NULL,
    shard integer NOT NULL,
    free integer NOT NULL,
    CONSTRAINT room_free_check CHECK ((free >= 0))
);
CREATE TABLE public.run (
    kind text NOT NULL,
    id uuid NOT NULL,
    study_id uuid NOT NULL,
    active boolean NOT NULL,
    attempt integer DEFAULT 0 NOT NULL,
    stage integer DEFAULT 0 NOT NULL,
    stage_steps_done integer DEFAULT 0 NOT NULL,
    stage_rounds integer DEFAULT 0 NOT NULL,
    blocks_done integer DEFAULT 0 NOT NULL,
    blocks_total integer DEFAULT 0 NOT NULL,
    bytes bigint DEFAULT 0 NOT NULL,
    rounds integer DEFAULT 0 NOT NULL,
    waiting_for text[] DEFAULT '{}'::text[] NOT NULL
);
CREATE TABLE public.serial_step_lease (
    task_name text NOT NULL,
    task_instance text NOT NULL,
    version bigint NOT NULL,
    task_data bytea,
    priority smallint,
    execution_time timestamp with time zone NOT NULL,
    picked boolean NOT NULL,
    picked_by text,
    last_heartbeat timestamp with time zone,
    last_success timestamp with time zone,
    last_failure timestamp with time zone,
    consecutive_failures integer
);
CREATE TABLE public.server_key (
    server text NOT NULL,
    signed_key text NOT NULL
);
CREATE TABLE public.step_lease (
    task_name text NOT NULL,
    task_instance text NOT NULL,
    version bigint NOT NULL,
    task_data bytea,
    priority smallint,
    execution_time timestamp with time zone NOT NULL,
    picked boolean NOT NULL,
    picked_by text,
    last_heartbeat timestamp with time zone,
    last_success timestamp with time zone,
    last_failure timestamp with time zone,
    consecutive_failures integer
);
CREATE TABLE public.study (
    id uuid NOT NULL,
    terms text NOT NULL,
    terms_digest text NOT NULL,
    items_listed boolean NOT NULL,
    status text NOT NULL,
    erasing boolean NOT NULL,
    reason text,
    analysts text[] NOT NULL,
    contributors text[],
    epsilon_budget numeric NOT NULL,
    epsilon_spent numeric NOT NULL,
    frozen_hash text,
    frozen_size integer NOT NULL,
    exclusions_hash text,
    exclusions_size integer NOT NULL,
    deadline timestamp with time zone,
    retain_until timestamp with time zone,
    created_at timestamp with time zone NOT NULL,
    CONSTRAINT study_check CHECK (((epsilon_spent >= (0)::numeric) AND (epsilon_spent <= epsilon_budget))),
    CONSTRAINT study_status_check CHECK ((status = ANY (ARRAY['OPEN'::text, 'CLOSING'::text, 'CLOSED'::text, 'FAILED'::text, 'ERASED'::text])))
);
CREATE TABLE public.submission (
    id bigint NOT NULL,
    study_id uuid NOT NULL,
    contributor text NOT NULL COLLATE pg_catalog."C",
    part text NOT NULL COLLATE pg_catalog."C",
    digest bytea NOT NULL,
    status text NOT NULL,
    reason text,
    stored_on integer NOT NULL,
    "position" integer,
    received_at timestamp with time zone NOT NULL,
    CONSTRAINT submission_status_check CHECK ((status = ANY (ARRAY['QUEUED'::text, 'ACCEPTED'::text, 'REJECTED'::text, 'EXCLUDED'::text, 'WITHDRAWN'::text])))
);
ALTER TABLE public.submission ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.submission_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
CREATE TABLE public.timeline (
    id bigint NOT NULL,
    subject uuid NOT NULL,
    at timestamp with time zone NOT NULL,
    event text NOT NULL
);
ALTER TABLE public.timeline ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.timeline_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);
INSERT INTO public.account VALUES ('admin', 'ADMIN', '734d5c36a2fc8c15a80b259dfecefc249b6c0b5dba5293efe17b325a66b31def', '2026-12-25 04:07:41+00');
INSERT INTO public.account VALUES ('contributor-ad277ddc', 'CONTRIBUTOR', 'efce893f9fbe07917c2d5656bd0776147a6c01bcca0cd8ac9a4d811e6a788d82', '2026-12-25 04:07:41+00');
INSERT INTO public.account VALUES ('contributor-e9e488d0', 'CONTRIBUTOR', 'c8a0ae7529691da12a239179a5df40c3c1cc679188f6623923851701aadca08a', '2026-12-25 04:07:41+00');
INSERT INTO public.account VALUES ('contributor-d911e7aa', 'CONTRIBUTOR', 'e024ac5703c0c3890f2f536411a44c44ac0f9ec41e0e50f6402b10867194026b', '2026-12-25 04:07:41+00');
INSERT INTO public.account VALUES ('contributor-7482f147', 'CONTRIBUTOR', 'e3e6c25aa01f16f198e3ce530648e6c00fc89811fd94de189a2345db520cc381', '2026-12-25 04:07:41+00');
INSERT INTO public.applied_admin_token VALUES ('734d5c36a2fc8c15a80b259dfecefc249b6c0b5dba5293efe17b325a66b31def');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (1, '2026-12-25 04:07:41+00', 'coordinator', 'token issued', 'admin, from the operator''s file');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (2, '2026-12-25 04:07:41+00', 'admin', 'study created', '37a1c274-50bc-3bb2-a1e2-e135465d2e96: An open study');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (3, '2026-12-25 04:07:41+00', 'admin', 'account created', 'contributor-ad277ddc as CONTRIBUTOR');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (4, '2026-12-25 04:07:41+00', 'admin', 'account created', 'contributor-e9e488d0 as CONTRIBUTOR');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (5, '2026-12-25 04:07:41+00', 'contributor-ad277ddc', 'part submitted', '37a1c274-50bc-3bb2-a1e2-e135465d2e96: all, 9407d5fe084de88dd4b4655243e23c817ee1bb2606f70cb5e7a1568b5297585a');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (6, '2026-12-25 04:07:41+00', 'admin', 'study created', '6e84657e-efe2-3b48-99a5-5a7af3c8d354: A test');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (7, '2026-12-25 04:07:41+00', 'admin', 'account created', 'contributor-d911e7aa as CONTRIBUTOR');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (8, '2026-12-25 04:07:41+00', 'contributor-d911e7aa', 'part submitted', '6e84657e-efe2-3b48-99a5-5a7af3c8d354: all, ea3d3571915d5928727a512e6517ec8d500a61d40c99894981e2d3c51fd979a7');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (9, '2026-12-25 04:07:41+00', 'admin', 'account created', 'contributor-7482f147 as CONTRIBUTOR');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (10, '2026-12-25 04:07:41+00', 'contributor-7482f147', 'part submitted', '6e84657e-efe2-3b48-99a5-5a7af3c8d354: all, 303b2f02a0ebd7613bc0d4d582b4e7c6b05e220151b35f6bf7c54f049a772e86');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (11, '2026-12-25 04:07:41+00', 'admin', 'study closing', '6e84657e-efe2-3b48-99a5-5a7af3c8d354');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (12, '2026-12-25 04:07:41+00', 'coordinator', 'study closed', '6e84657e-efe2-3b48-99a5-5a7af3c8d354');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (13, '2026-12-25 04:07:41+00', 'admin', 'job created', '2efdf6da-880e-301b-89e9-069131b03cd9 on study 6e84657e-efe2-3b48-99a5-5a7af3c8d354, epsilon 1');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (14, '2026-12-25 04:07:41+00', 'admin', 'job created', '115951ca-6c4d-33af-97f1-bc602c291ceb on study 6e84657e-efe2-3b48-99a5-5a7af3c8d354, epsilon 1');
INSERT INTO public.contribution VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', 'contributor-ad277ddc', 1, 1);
INSERT INTO public.contribution VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', 'contributor-d911e7aa', 1, 1);
INSERT INTO public.contribution VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', 'contributor-7482f147', 1, 1);
INSERT INTO public.envelope_block VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', 1, -1, '\x484d58450198c7b4d175c149932d007c719f67db88bae1eb7daefffb8dd362e5c406e1320614636f6e7472696275746f722d616432373764646303616c6c00000003025c12fb159b048fba24ab6b9d4e595256d38bea26737796048a9be2b10b89363d7f1e2e69a6bb9bc60977c6c78e94c26d28df9cc333a222f0c1515669ec56fd8039a828a5f6bb7c66f1e793e15303e69ae3cf836c8c95f4ef4ab331c4d0eed86fa5c3930247e708d8f58a5e9c2260792c2342553d0d5e7fad72ea644da2b47ce4ffea90af04cf325db6bfce3d4e7bb841057d6527501332eb2ab62c54b886bcbd9b93e5fe349c0a66caad707eac84669d8ef17c6b9a553e7e4f60e648828920ac86a44c33ada3bc9987700dab58df266eb43606d9b4b7e8a1acf1e97e4893675128f5b91019d1991a34a73db023e93d4022bf9f5616591b30f8f71f3cf924801984c9243900d3d4330984595ac1cca29f');
INSERT INTO public.envelope_block VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', 1, 0, '\xd6d32a2f417ba9f57db1e4d2');
INSERT INTO public.flyway_schema_history VALUES (1, '1', 'studies submissions and jobs', 'SQL', 'V1__studies_submissions_and_jobs.sql', 385080107, 'coordinator', '2026-12-25 04:07:53.776588', 165, true);
INSERT INTO public.item VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', 0, 'E11', 'Diabetes');
INSERT INTO public.item VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', 1, 'I10', 'Hypertension');
INSERT INTO public.item VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', 2, 'J45', 'Asthma');
INSERT INTO public.job VALUES ('2efdf6da-880e-301b-89e9-069131b03cd9', '6e84657e-efe2-3b48-99a5-5a7af3c8d354', 'RUNNING', NULL, 1, 5, 'JOINT', 0, NULL, 1, 0.1, 9.094947017729282e-13, 81, 82, 1, NULL, 'admin', '2026-12-25 04:07:41+00', '2026-12-25 04:07:41+00', NULL);
INSERT INTO public.job VALUES ('115951ca-6c4d-33af-97f1-bc602c291ceb', '6e84657e-efe2-3b48-99a5-5a7af3c8d354', 'RUNNING', NULL, 1, 5, 'JOINT', 0, NULL, 1, 0.1, 9.094947017729282e-13, 81, 82, 1, NULL, 'admin', '2026-12-25 04:07:41+00', '2026-12-25 04:07:41+00', NULL);
INSERT INTO public.pending_step VALUES ('JOB', '2efdf6da-880e-301b-89e9-069131b03cd9', 0, 2, 1);
INSERT INTO public.pending_step VALUES ('JOB', '115951ca-6c4d-33af-97f1-bc602c291ceb', 0, 2, 1);
INSERT INTO public.room VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', 1, 62);
INSERT INTO public.room VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', 2, 62);
INSERT INTO public.room VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', 3, 62);
INSERT INTO public.room VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', 4, 62);
INSERT INTO public.room VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', 5, 62);
INSERT INTO public.room VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', 6, 62);
INSERT INTO public.room VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', 7, 62);
INSERT INTO public.room VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', 8, 63);
INSERT INTO public.room VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', 9, 63);
INSERT INTO public.room VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', 10, 63);
INSERT INTO public.room VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', 11, 63);
INSERT INTO public.room VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', 12, 63);
INSERT INTO public.room VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', 13, 63);
INSERT INTO public.room VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', 14, 63);
INSERT INTO public.room VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', 15, 63);
INSERT INTO public.room VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', 0, 61);
INSERT INTO public.room VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', 1, 62);
INSERT INTO public.room VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', 2, 62);
INSERT INTO public.room VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', 3, 62);
INSERT INTO public.room VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', 4, 62);
INSERT INTO public.room VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', 5, 62);
INSERT INTO public.room VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', 6, 62);
INSERT INTO public.room VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', 7, 62);
INSERT INTO public.room VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', 8, 63);
INSERT INTO public.room VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', 9, 63);
INSERT INTO public.room VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', 10, 63);
INSERT INTO public.room VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', 11, 63);
INSERT INTO public.room VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', 12, 63);
INSERT INTO public.room VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', 13, 63);
INSERT INTO public.room VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', 14, 63);
INSERT INTO public.room VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', 15, 63);
INSERT INTO public.room VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', 0, 60);
INSERT INTO public.run VALUES ('CLOSING', '6e84657e-efe2-3b48-99a5-5a7af3c8d354', '6e84657e-efe2-3b48-99a5-5a7af3c8d354', false, 0, 8, 0, 0, 2, 2, 16718, 14, '{}');
INSERT INTO public.run VALUES ('DISCARDING', '6e84657e-efe2-3b48-99a5-5a7af3c8d354', '6e84657e-efe2-3b48-99a5-5a7af3c8d354', false, 0, 1, 0, 0, 0, 0, 0, 0, '{}');
INSERT INTO public.run VALUES ('JOB', '115951ca-6c4d-33af-97f1-bc602c291ceb', '6e84657e-efe2-3b48-99a5-5a7af3c8d354', true, 0, 2, 1, 8, 1, 1, 27498, 57, '{compute-1}');
INSERT INTO public.run VALUES ('JOB', '2efdf6da-880e-301b-89e9-069131b03cd9', '6e84657e-efe2-3b48-99a5-5a7af3c8d354', true, 0, 2, 1, 8, 1, 1, 27498, 57, '{compute-1}');
INSERT INTO public.serial_step_lease VALUES ('step', 'JOB/115951ca-6c4d-33af-97f1-bc602c291ceb/0/2/1', 3, NULL, NULL, '2026-12-25 04:08:02.492139+00', false, NULL, NULL, '2026-12-25 04:08:01.992134+00', NULL, 0);
INSERT INTO public.serial_step_lease VALUES ('step', 'JOB/2efdf6da-880e-301b-89e9-069131b03cd9/0/2/1', 3, NULL, NULL, '2026-12-25 04:08:02.494512+00', false, NULL, NULL, '2026-12-25 04:08:01.994508+00', NULL, 0);
INSERT INTO public.server_key VALUES ('compute-2', '{"server":"compute-2","id":"4f60e648828920ac","publicKey":"tgVigyifMxUC5Mt+HYbigwMRRjbI046CHueoFyO6HhU=","expires":"2027-03-25T04:07:41Z","signature":"MEYCIQDL05VLPFiksO8MlJ0eWgqXU5IwYyk15kU7cNwqtjUxuwIhAPDRyw7WE9fTFtG1mXDY3R9br8D6dc3RTRBVN7hlI8G2"}');
INSERT INTO public.server_key VALUES ('compute-1', '{"server":"compute-1","id":"a5c3930247e708d8","publicKey":"N+z48RziUADMqUQ2bsIpR9BBLvsoYEEshOUrDDHNpzA=","expires":"2027-03-25T04:07:41Z","signature":"MEYCIQD1r+TgyFn4mVYBLF+8iYGyqs30lD9H804h0gc97r3ikAIhAKAE3lG7oDIWwyM01gWlSDIyEil1x7NWizEydERpQKe4"}');
INSERT INTO public.study VALUES ('37a1c274-50bc-3bb2-a1e2-e135465d2e96', '{"name":"An open study","description":"","itemCount":3,"itemsDigest":"7a8096b04f0dd016665f252bee582cd43ed3f71176e53d58ab5fdb07d067bb71","match":"EXACT","period":null,"epsilonBudget":10,"neighbours":"REPLACE","maxCount":1000000,"sitesPerPerson":1,"contributors":null,"minContributors":1,"maxParts":1,"rangeCheck":true,"deadline":"2026-12-26T04:07:41Z","retainUntil":"2026-12-27T04:07:41Z"}', '98c7b4d175c149932d007c719f67db88bae1eb7daefffb8dd362e5c406e13206', true, 'OPEN', false, NULL, '{admin}', NULL, 10, 0, NULL, 0, NULL, 0, '2026-12-26 04:07:41+00', '2026-12-27 04:07:41+00', '2026-12-25 04:07:41+00');
INSERT INTO public.study VALUES ('6e84657e-efe2-3b48-99a5-5a7af3c8d354', '{"name":"A test","description":"","itemCount":200,"itemsDigest":"8a743ef03237ffc7c82224428d5b534377260d163df38b721dc0eeb6994a2350","match":"EXACT","period":null,"epsilonBudget":3,"neighbours":"REPLACE","maxCount":1000000,"sitesPerPerson":1,"contributors":null,"minContributors":1,"maxParts":1,"rangeCheck":true,"deadline":null,"retainUntil":null}', '5157035ba8eb8c36bcc0b66af30325a9411a13c7c2e6401e2b3b8e890d4e2a56', false, 'CLOSED', false, NULL, '{admin}', NULL, 3, 2, 'a4af376bb2b91f1b7120d7da61adee94e655f58630a3bc13750634e18df93c13', 2, '4998139c1e9d6499feccdcf04af5365eb3c8fa58333235b26356b1da20be4a4b', 0, NULL, NULL, '2026-12-25 04:07:41+00');
INSERT INTO public.submission OVERRIDING SYSTEM VALUE VALUES (1, '37a1c274-50bc-3bb2-a1e2-e135465d2e96', 'contributor-ad277ddc', 'all', '\x9407d5fe084de88dd4b4655243e23c817ee1bb2606f70cb5e7a1568b5297585a', 'ACCEPTED', NULL, 3, NULL, '2026-12-25 04:07:41+00');
INSERT INTO public.submission OVERRIDING SYSTEM VALUE VALUES (3, '6e84657e-efe2-3b48-99a5-5a7af3c8d354', 'contributor-7482f147', 'all', '\x303b2f02a0ebd7613bc0d4d582b4e7c6b05e220151b35f6bf7c54f049a772e86', 'ACCEPTED', NULL, 3, 0, '2026-12-25 04:07:41+00');
INSERT INTO public.submission OVERRIDING SYSTEM VALUE VALUES (2, '6e84657e-efe2-3b48-99a5-5a7af3c8d354', 'contributor-d911e7aa', 'all', '\xea3d3571915d5928727a512e6517ec8d500a61d40c99894981e2d3c51fd979a7', 'ACCEPTED', NULL, 3, 1, '2026-12-25 04:07:41+00');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (1, '2efdf6da-880e-301b-89e9-069131b03cd9', '2026-12-25 04:07:41+00', 'Created by admin, booking epsilon 1');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (2, '115951ca-6c4d-33af-97f1-bc602c291ceb', '2026-12-25 04:07:41+00', 'Created by admin, booking epsilon 1');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (3, '2efdf6da-880e-301b-89e9-069131b03cd9', '2026-12-25 04:07:41+00', 'Charged in every compute server''s own ledger; computing');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (4, '115951ca-6c4d-33af-97f1-bc602c291ceb', '2026-12-25 04:07:41+00', 'Charged in every compute server''s own ledger; computing');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (5, '115951ca-6c4d-33af-97f1-bc602c291ceb', '2026-12-25 04:07:41+00', 'Waiting for compute-1. The server''s disk is full or failing, so nothing was stored. Try again once its operator has made room.');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (6, '2efdf6da-880e-301b-89e9-069131b03cd9', '2026-12-25 04:07:41+00', 'Waiting for compute-1. The server''s disk is full or failing, so nothing was stored. Try again once its operator has made room.');
SELECT pg_catalog.setval('public.audit_id_seq', 14, true);
SELECT pg_catalog.setval('public.submission_id_seq', 3, true);
SELECT pg_catalog.setval('public.timeline_id_seq', 6, true);
ALTER TABLE ONLY public.account
    ADD CONSTRAINT account_pkey PRIMARY KEY (name);
ALTER TABLE ONLY public.account
    ADD CONSTRAINT account_token_hash_key UNIQUE (token_hash);
ALTER TABLE ONLY public.applied_admin_token
    ADD CONSTRAINT applied_admin_token_pkey PRIMARY KEY (token_hash);
ALTER TABLE ONLY public.audit
    ADD CONSTRAINT audit_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.contribution
    ADD CONSTRAINT contribution_pkey PRIMARY KEY (study_id, contributor);
ALTER TABLE ONLY public.envelope_block
    ADD CONSTRAINT envelope_block_pkey PRIMARY KEY (study_id, submission_id, block);
ALTER TABLE ONLY public.flyway_schema_history
    ADD CONSTRAINT flyway_schema_history_pk PRIMARY KEY (installed_rank);
ALTER TABLE ONLY public.item
    ADD CONSTRAINT item_pkey PRIMARY KEY (study_id, "position");
ALTER TABLE ONLY public.job
    ADD CONSTRAINT job_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.pending_step
    ADD CONSTRAINT pending_step_pkey PRIMARY KEY (kind, run_id, attempt, stage, step);
ALTER TABLE ONLY public.room
    ADD CONSTRAINT room_pkey PRIMARY KEY (study_id, shard);
ALTER TABLE ONLY public.run
    ADD CONSTRAINT run_pkey PRIMARY KEY (kind, id);
ALTER TABLE ONLY public.serial_step_lease
    ADD CONSTRAINT serial_step_lease_pkey PRIMARY KEY (task_name, task_instance);
ALTER TABLE ONLY public.server_key
    ADD CONSTRAINT server_key_pkey PRIMARY KEY (server);
ALTER TABLE ONLY public.step_lease
    ADD CONSTRAINT step_lease_pkey PRIMARY KEY (task_name, task_instance);
ALTER TABLE ONLY public.study
    ADD CONSTRAINT study_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.study
    ADD CONSTRAINT study_terms_digest_key UNIQUE (terms_digest);
ALTER TABLE ONLY public.submission
    ADD CONSTRAINT submission_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.timeline
    ADD CONSTRAINT timeline_pkey PRIMARY KEY (subject, id);
CREATE INDEX flyway_schema_history_s_idx ON public.flyway_schema_history USING btree (success);
CREATE INDEX job_by_study ON public.job USING btree (study_id, created_at DESC, id);
CREATE INDEX run_active ON public.run USING btree (kind) WHERE active;
CREATE INDEX study_by_age ON public.study USING btree (created_at DESC, id);
CREATE INDEX submission_by_part ON public.submission USING btree (study_id, contributor, part, id DESC);
CREATE UNIQUE INDEX submission_by_position ON public.submission USING btree (study_id, "position") WHERE ("position" IS NOT NULL);
CREATE UNIQUE INDEX submission_counts_once ON public.submission USING btree (study_id, contributor, part) WHERE ("position" IS NOT NULL);
CREATE INDEX submission_queue ON public.submission USING btree (study_id, id) WHERE (status = 'QUEUED'::text);
ALTER TABLE ONLY public.job
    ADD CONSTRAINT job_study_id_fkey FOREIGN KEY (study_id) REFERENCES public.study(id);
ALTER TABLE ONLY public.room
    ADD CONSTRAINT room_study_id_fkey FOREIGN KEY (study_id) REFERENCES public.study(id);
ALTER TABLE ONLY public.run
    ADD CONSTRAINT run_study_id_fkey FOREIGN KEY (study_id) REFERENCES public.study(id);
