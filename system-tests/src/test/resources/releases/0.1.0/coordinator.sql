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
INSERT INTO public.account VALUES ('admin', 'ADMIN', 'ff288eee149e80b869af23b575598b3a6aeb09a8f7129036e996aa4a881b2394', '2026-12-25 03:40:57+00');
INSERT INTO public.account VALUES ('contributor-0d5caec1', 'CONTRIBUTOR', '4f7fddd5b59967bcf4526ad67cc43ba582fd1699352d57ca7abb6d8e1fe68eb1', '2026-12-25 03:40:57+00');
INSERT INTO public.account VALUES ('contributor-fb982c5f', 'CONTRIBUTOR', 'b86754e3cbae8165cfd96324305ffe9105252d7900560d0f8df6668003e8ef82', '2026-12-25 03:40:57+00');
INSERT INTO public.account VALUES ('contributor-e716d801', 'CONTRIBUTOR', 'd9247ec5e69e16bbf70ec7efcd6322afbdb4e913d9cd8e925ad599828483c7ad', '2026-12-25 03:40:57+00');
INSERT INTO public.account VALUES ('contributor-718d1a00', 'CONTRIBUTOR', '20fd927a64823c939981e4b1faa7264dda4eb8d84f62a7b582f4c351d2f3c7c5', '2026-12-25 03:40:57+00');
INSERT INTO public.applied_admin_token VALUES ('ff288eee149e80b869af23b575598b3a6aeb09a8f7129036e996aa4a881b2394');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (1, '2026-12-25 03:40:57+00', 'coordinator', 'token issued', 'admin, from the operator''s file');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (2, '2026-12-25 03:40:57+00', 'admin', 'study created', '4dbca832-e1c3-3841-b0c3-6835fb872918: An open study');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (3, '2026-12-25 03:40:57+00', 'admin', 'account created', 'contributor-0d5caec1 as CONTRIBUTOR');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (4, '2026-12-25 03:40:57+00', 'admin', 'account created', 'contributor-fb982c5f as CONTRIBUTOR');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (5, '2026-12-25 03:40:57+00', 'contributor-0d5caec1', 'part submitted', '4dbca832-e1c3-3841-b0c3-6835fb872918: all, 4fe1dfc92ef9f67421d82610ba6403a2395f4e4ccd8262ba6121095263d7a29a');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (6, '2026-12-25 03:40:57+00', 'admin', 'study created', 'c8f900bc-e9d1-329e-bf39-bec988001bc6: A test');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (7, '2026-12-25 03:40:57+00', 'admin', 'account created', 'contributor-e716d801 as CONTRIBUTOR');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (8, '2026-12-25 03:40:57+00', 'contributor-e716d801', 'part submitted', 'c8f900bc-e9d1-329e-bf39-bec988001bc6: all, ed98b2d3db3e6bdf5f01663045498c9f0299a83902fa4e0cd5e84ee3acbdcd96');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (9, '2026-12-25 03:40:57+00', 'admin', 'account created', 'contributor-718d1a00 as CONTRIBUTOR');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (10, '2026-12-25 03:40:57+00', 'contributor-718d1a00', 'part submitted', 'c8f900bc-e9d1-329e-bf39-bec988001bc6: all, b3bcb346e73d1e33bc6a2dcb61027b95d04490ea71653b9bdd7ee7444c5d7633');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (11, '2026-12-25 03:40:57+00', 'admin', 'study closing', 'c8f900bc-e9d1-329e-bf39-bec988001bc6');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (12, '2026-12-25 03:40:57+00', 'coordinator', 'study closed', 'c8f900bc-e9d1-329e-bf39-bec988001bc6');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (13, '2026-12-25 03:40:57+00', 'admin', 'job created', '4df619d6-d5c3-376f-88a0-ee89d101e1c0 on study c8f900bc-e9d1-329e-bf39-bec988001bc6, epsilon 1');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (14, '2026-12-25 03:40:57+00', 'admin', 'job created', 'f7db52dd-99a9-34b8-9620-a08894b19040 on study c8f900bc-e9d1-329e-bf39-bec988001bc6, epsilon 1');
INSERT INTO public.contribution VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', 'contributor-0d5caec1', 1);
INSERT INTO public.contribution VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 'contributor-e716d801', 1);
INSERT INTO public.contribution VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 'contributor-718d1a00', 1);
INSERT INTO public.envelope_block VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', 1, -1, '\x484d584501785fec9155a34efdea627e1ceb3494d06d61b864542670e85eeb8ed5966e071914636f6e7472696275746f722d306435636165633103616c6c0000000302b6754060ef151b3ab7a6b0087ca5c1390e761cc34d21f2a29b13d48a6bcaef3b2078b9d8b8c90f9d2c8e6ab27a02b31ca53200b4b616c2778a7191137f7ce7d7f6e66381b8353f1224c6aa6c985a09e0de10a612b43680f67f15fa9d79e5fb1a99a56003ac4214b6e4da2cb77e844ca850d31ac7517cc7d76d5cb8e2d4e09733be47b03243aef0744690809a4a974d9737966dfbd99aecdb096aca6da59afcf8798ffdc45ba22363acb6cc182588fa32b80cc69a0d330b1d4a01db5b43a0e177c0909fdc3ef0b89287528a1dcff2776da4f4256901669b018ba7603af5ebf802b868ea565874a5f05b113a3c434ad82b072a06de2f5b2c4b4749ddea0a6c571f761f8d47bd8d1e366ae99aeffec6ce10');
INSERT INTO public.envelope_block VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', 1, 0, '\x62143918ac9cecb1368d0f5b');
INSERT INTO public.flyway_schema_history VALUES (1, '1', 'studies submissions and jobs', 'SQL', 'V1__studies_submissions_and_jobs.sql', -409974289, 'coordinator', '2026-12-25 03:41:17.901402', 160, true);
INSERT INTO public.item VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', 0, 'E11', 'Diabetes');
INSERT INTO public.item VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', 1, 'I10', 'Hypertension');
INSERT INTO public.item VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', 2, 'J45', 'Asthma');
INSERT INTO public.job VALUES ('4df619d6-d5c3-376f-88a0-ee89d101e1c0', 'c8f900bc-e9d1-329e-bf39-bec988001bc6', 'RUNNING', NULL, 1, 5, 'JOINT', 0, NULL, 1, 0.1, 9.094947017729282e-13, 81, 82, 1, NULL, 'admin', '2026-12-25 03:40:57+00', '2026-12-25 03:40:57+00', NULL);
INSERT INTO public.job VALUES ('f7db52dd-99a9-34b8-9620-a08894b19040', 'c8f900bc-e9d1-329e-bf39-bec988001bc6', 'RUNNING', NULL, 1, 5, 'JOINT', 0, NULL, 1, 0.1, 9.094947017729282e-13, 81, 82, 1, NULL, 'admin', '2026-12-25 03:40:57+00', '2026-12-25 03:40:57+00', NULL);
INSERT INTO public.pending_step VALUES ('JOB', '4df619d6-d5c3-376f-88a0-ee89d101e1c0', 0, 2, 1);
INSERT INTO public.pending_step VALUES ('JOB', 'f7db52dd-99a9-34b8-9620-a08894b19040', 0, 2, 1);
INSERT INTO public.room VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', 1, 62);
INSERT INTO public.room VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', 2, 62);
INSERT INTO public.room VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', 3, 62);
INSERT INTO public.room VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', 4, 62);
INSERT INTO public.room VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', 5, 62);
INSERT INTO public.room VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', 6, 62);
INSERT INTO public.room VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', 7, 62);
INSERT INTO public.room VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', 8, 63);
INSERT INTO public.room VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', 9, 63);
INSERT INTO public.room VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', 10, 63);
INSERT INTO public.room VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', 11, 63);
INSERT INTO public.room VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', 12, 63);
INSERT INTO public.room VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', 13, 63);
INSERT INTO public.room VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', 14, 63);
INSERT INTO public.room VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', 15, 63);
INSERT INTO public.room VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', 0, 61);
INSERT INTO public.room VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 1, 62);
INSERT INTO public.room VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 2, 62);
INSERT INTO public.room VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 3, 62);
INSERT INTO public.room VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 4, 62);
INSERT INTO public.room VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 5, 62);
INSERT INTO public.room VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 6, 62);
INSERT INTO public.room VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 7, 62);
INSERT INTO public.room VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 8, 63);
INSERT INTO public.room VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 9, 63);
INSERT INTO public.room VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 10, 63);
INSERT INTO public.room VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 11, 63);
INSERT INTO public.room VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 12, 63);
INSERT INTO public.room VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 13, 63);
INSERT INTO public.room VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 14, 63);
INSERT INTO public.room VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 15, 63);
INSERT INTO public.room VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', 0, 60);
INSERT INTO public.run VALUES ('CLOSING', 'c8f900bc-e9d1-329e-bf39-bec988001bc6', 'c8f900bc-e9d1-329e-bf39-bec988001bc6', false, 0, 8, 0, 0, 2, 2, 16718, 14, '{}');
INSERT INTO public.run VALUES ('DISCARDING', 'c8f900bc-e9d1-329e-bf39-bec988001bc6', 'c8f900bc-e9d1-329e-bf39-bec988001bc6', false, 0, 1, 0, 0, 0, 0, 0, 0, '{}');
INSERT INTO public.run VALUES ('JOB', '4df619d6-d5c3-376f-88a0-ee89d101e1c0', 'c8f900bc-e9d1-329e-bf39-bec988001bc6', true, 0, 2, 1, 8, 1, 1, 27498, 57, '{compute-1}');
INSERT INTO public.run VALUES ('JOB', 'f7db52dd-99a9-34b8-9620-a08894b19040', 'c8f900bc-e9d1-329e-bf39-bec988001bc6', true, 0, 2, 1, 8, 1, 1, 27498, 57, '{compute-1}');
INSERT INTO public.server_key VALUES ('compute-2', '{"server":"compute-2","id":"4a01db5b43a0e177","publicKey":"txtnELdAotx+6kzk6YzZymdDd8Z8krQGfB0aFuyOWjE=","expires":"2027-03-25T03:40:58Z","signature":"MEQCIGWSLxeVs6D0szxfOb0l2Q6Pckfh1qGxL9UYHTFkT5r+AiBdvXDJc+TcpcSMVY7/z60c4mLVAYiqvGKzRIcEwQa3Ig=="}');
INSERT INTO public.server_key VALUES ('compute-1', '{"server":"compute-1","id":"99a56003ac4214b6","publicKey":"1E0cWxYa9+F34qkq5DMFGKKRLwTZ+4V8nNMr4r8cMCk=","expires":"2027-03-25T03:40:57Z","signature":"MEUCIQDdHfToUJhUJvfywImG8FHAQ7WUgbkNtMjyAIeskkIOpgIgYRMrO39rmjNL9ce2bkbb6ARENj33/Yy26i6tV1R4Hd4="}');
INSERT INTO public.step_lease VALUES ('step', 'JOB/4df619d6-d5c3-376f-88a0-ee89d101e1c0/0/2/1', 3, NULL, NULL, '2026-12-25 03:41:27.181989+00', false, NULL, NULL, '2026-12-25 03:41:26.681984+00', NULL, 0);
INSERT INTO public.step_lease VALUES ('step', 'JOB/f7db52dd-99a9-34b8-9620-a08894b19040/0/2/1', 3, NULL, NULL, '2026-12-25 03:41:27.203894+00', false, NULL, NULL, '2026-12-25 03:41:26.703889+00', NULL, 0);
INSERT INTO public.study VALUES ('4dbca832-e1c3-3841-b0c3-6835fb872918', '{"name":"An open study","description":"","itemCount":3,"itemsDigest":"7a8096b04f0dd016665f252bee582cd43ed3f71176e53d58ab5fdb07d067bb71","match":"EXACT","period":null,"epsilonBudget":10,"neighbours":"REPLACE","maxCount":1000000,"sitesPerPerson":1,"contributors":null,"minContributors":1,"maxParts":1,"rangeCheck":true,"deadline":"2026-12-26T03:40:57Z","retainUntil":"2026-12-27T03:40:57Z"}', '785fec9155a34efdea627e1ceb3494d06d61b864542670e85eeb8ed5966e0719', true, 'OPEN', false, NULL, '{admin}', NULL, 10, 0, NULL, 0, NULL, 0, '2026-12-26 03:40:57+00', '2026-12-27 03:40:57+00', '2026-12-25 03:40:57+00');
INSERT INTO public.study VALUES ('c8f900bc-e9d1-329e-bf39-bec988001bc6', '{"name":"A test","description":"","itemCount":200,"itemsDigest":"8a743ef03237ffc7c82224428d5b534377260d163df38b721dc0eeb6994a2350","match":"EXACT","period":null,"epsilonBudget":3,"neighbours":"REPLACE","maxCount":1000000,"sitesPerPerson":1,"contributors":null,"minContributors":1,"maxParts":1,"rangeCheck":true,"deadline":null,"retainUntil":null}', 'a01e96c2c5781f889318c35390b134f24433da325b3370b256a12402886b074d', false, 'CLOSED', false, NULL, '{admin}', NULL, 3, 2, 'd7b025e8d9e47ffba2447dff757b27d8dd40d8186a90b524c75e3e7cf030b0b6', 2, '4998139c1e9d6499feccdcf04af5365eb3c8fa58333235b26356b1da20be4a4b', 0, NULL, NULL, '2026-12-25 03:40:57+00');
INSERT INTO public.submission OVERRIDING SYSTEM VALUE VALUES (1, '4dbca832-e1c3-3841-b0c3-6835fb872918', 'contributor-0d5caec1', 'all', '\x4fe1dfc92ef9f67421d82610ba6403a2395f4e4ccd8262ba6121095263d7a29a', 'ACCEPTED', NULL, 3, NULL, '2026-12-25 03:40:57+00');
INSERT INTO public.submission OVERRIDING SYSTEM VALUE VALUES (3, 'c8f900bc-e9d1-329e-bf39-bec988001bc6', 'contributor-718d1a00', 'all', '\xb3bcb346e73d1e33bc6a2dcb61027b95d04490ea71653b9bdd7ee7444c5d7633', 'ACCEPTED', NULL, 3, 0, '2026-12-25 03:40:57+00');
INSERT INTO public.submission OVERRIDING SYSTEM VALUE VALUES (2, 'c8f900bc-e9d1-329e-bf39-bec988001bc6', 'contributor-e716d801', 'all', '\xed98b2d3db3e6bdf5f01663045498c9f0299a83902fa4e0cd5e84ee3acbdcd96', 'ACCEPTED', NULL, 3, 1, '2026-12-25 03:40:57+00');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (1, '4df619d6-d5c3-376f-88a0-ee89d101e1c0', '2026-12-25 03:40:57+00', 'Created by admin, booking epsilon 1');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (2, 'f7db52dd-99a9-34b8-9620-a08894b19040', '2026-12-25 03:40:57+00', 'Created by admin, booking epsilon 1');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (3, '4df619d6-d5c3-376f-88a0-ee89d101e1c0', '2026-12-25 03:40:57+00', 'Charged in every compute server''s own ledger; computing');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (4, 'f7db52dd-99a9-34b8-9620-a08894b19040', '2026-12-25 03:40:57+00', 'Charged in every compute server''s own ledger; computing');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (5, '4df619d6-d5c3-376f-88a0-ee89d101e1c0', '2026-12-25 03:40:57+00', 'Waiting for compute-1. The server''s disk is full or failing, so nothing was stored. Try again once its operator has made room.');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (6, 'f7db52dd-99a9-34b8-9620-a08894b19040', '2026-12-25 03:40:57+00', 'Waiting for compute-1. The server''s disk is full or failing, so nothing was stored. Try again once its operator has made room.');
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
