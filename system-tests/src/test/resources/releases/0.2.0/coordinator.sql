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
    subject text,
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
)
WITH (toast_tuple_target='8160');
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
    label text NOT NULL,
    codes text[]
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
    protocol_version integer DEFAULT 0 NOT NULL,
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
    request text,
    question bytea,
    count_lambda numeric,
    count_error_bound bigint,
    answer text,
    CONSTRAINT job_check CHECK (((winners IS NOT NULL) = (status = 'SUCCEEDED'::text))),
    CONSTRAINT job_epsilon_check CHECK ((epsilon > (0)::numeric)),
    CONSTRAINT job_status_check CHECK ((status = ANY (ARRAY['WAITING'::text, 'RUNNING'::text, 'SUCCEEDED'::text, 'FAILED'::text, 'CANCELLED'::text])))
);
CREATE TABLE public.pending_step (
    kind text NOT NULL,
    run_id uuid NOT NULL,
    attempt integer NOT NULL,
    stage text NOT NULL,
    step integer NOT NULL,
    lease text
);
CREATE TABLE public.retired_token (
    token_hash text NOT NULL,
    account text NOT NULL COLLATE pg_catalog."C"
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
    stage text DEFAULT '0'::text NOT NULL,
    stage_steps_done integer DEFAULT 0 NOT NULL,
    stage_rounds integer DEFAULT 0 NOT NULL,
    blocks_done integer DEFAULT 0 NOT NULL,
    blocks_total integer DEFAULT 0 NOT NULL,
    bytes bigint DEFAULT 0 NOT NULL,
    rounds integer DEFAULT 0 NOT NULL,
    waiting_for text[] DEFAULT '{}'::text[] NOT NULL,
    protocol_version integer DEFAULT 1 NOT NULL,
    steps_done integer DEFAULT 0 NOT NULL,
    steps_total integer DEFAULT 0 NOT NULL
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
    erased_at timestamp with time zone,
    first_analysts text[],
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
    recalled boolean DEFAULT false NOT NULL,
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
INSERT INTO public.account VALUES ('admin', 'ADMIN', 'ddc9763b1490bb2d8cc2de7a25ed6682f140fa9498e4812b11403bd3bc624b14', '2026-12-31 05:31:31+00', NULL);
INSERT INTO public.account VALUES ('contributor-198214bb', 'CONTRIBUTOR', 'ba4184606b8ab51434b0a4e3c7c49e5e892b060b45f5b56daabf066dd8730b2b', '2026-12-31 05:31:31+00', NULL);
INSERT INTO public.account VALUES ('contributor-b60b27e8', 'CONTRIBUTOR', 'c6b633f7cb70f59627aad39f9e7d3694f7497afa1e62695f91580525c8514e60', '2026-12-31 05:31:31+00', NULL);
INSERT INTO public.account VALUES ('contributor-beb8559d', 'CONTRIBUTOR', '006de326f757dc9d726a54b3d0f13f60a0d3d7c32bf56dd0ff42f22272ea9bf9', '2026-12-31 05:31:31+00', NULL);
INSERT INTO public.account VALUES ('contributor-376c707a', 'CONTRIBUTOR', 'e1daac4c28818444396cd164126ce30393d55d9f7c86e0ada868c7c9d2c70160', '2026-12-31 05:31:31+00', NULL);
INSERT INTO public.account VALUES ('contributor-e05b951d', 'CONTRIBUTOR', '50a2c5b0a26bb91f5df93da1b08994bb2d4eff5943407615c8cbfa94dc7432b9', '2026-12-31 05:31:31+00', NULL);
INSERT INTO public.account VALUES ('contributor-483cf5a4', 'CONTRIBUTOR', 'bac304e4fdaba7d08c2f76f6dbb001a7f0ff29388768ccac41f4558d33de40cc', '2026-12-31 05:31:31+00', NULL);
INSERT INTO public.applied_admin_token VALUES ('ddc9763b1490bb2d8cc2de7a25ed6682f140fa9498e4812b11403bd3bc624b14');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (1, '2026-12-31 05:31:31+00', 'coordinator', 'token issued', 'admin, from the operator''s file');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (2, '2026-12-31 05:31:31+00', 'admin', 'study created', '5e6e6754-9003-34ce-9560-d690cde60118: An open study');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (3, '2026-12-31 05:31:31+00', 'admin', 'account created', 'contributor-198214bb as CONTRIBUTOR');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (4, '2026-12-31 05:31:31+00', 'admin', 'account created', 'contributor-b60b27e8 as CONTRIBUTOR');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (5, '2026-12-31 05:31:31+00', 'contributor-198214bb', 'part submitted', '5e6e6754-9003-34ce-9560-d690cde60118: all, a89db9646e6efa3e1522689e37788f33a6d241a5c74dbbe272dd7fe61a9b9edd');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (6, '2026-12-31 05:31:31+00', 'admin', 'study created', '25b72769-b40e-34ab-b425-a9d1bc2d4682: A test');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (7, '2026-12-31 05:31:31+00', 'admin', 'account created', 'contributor-beb8559d as CONTRIBUTOR');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (8, '2026-12-31 05:31:31+00', 'contributor-beb8559d', 'part submitted', '25b72769-b40e-34ab-b425-a9d1bc2d4682: all, 0e3e0b2cc7a139ac8aa2e7e61126b49397c430fc35051747e3fec543482b4c5d');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (9, '2026-12-31 05:31:31+00', 'admin', 'account created', 'contributor-376c707a as CONTRIBUTOR');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (10, '2026-12-31 05:31:31+00', 'contributor-376c707a', 'part submitted', '25b72769-b40e-34ab-b425-a9d1bc2d4682: all, b35f2db1097ba9006b2967b064b6212512eedc19a5c7c493ca1d78aec8a9bbee');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (11, '2026-12-31 05:31:31+00', 'admin', 'study closing', '25b72769-b40e-34ab-b425-a9d1bc2d4682');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (12, '2026-12-31 05:31:31+00', 'coordinator', 'study closed', '25b72769-b40e-34ab-b425-a9d1bc2d4682');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (13, '2026-12-31 05:31:31+00', 'admin', 'study created', 'b72ed525-b360-38aa-b308-f6e28a2f28e6: A test');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (14, '2026-12-31 05:31:31+00', 'admin', 'account created', 'contributor-e05b951d as CONTRIBUTOR');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (15, '2026-12-31 05:31:31+00', 'contributor-e05b951d', 'part submitted', 'b72ed525-b360-38aa-b308-f6e28a2f28e6: all, a4fdb7519c4e338f706650a195731b8ceef3c50e5a857840ff15f4d11dc8deb9');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (16, '2026-12-31 05:31:31+00', 'admin', 'account created', 'contributor-483cf5a4 as CONTRIBUTOR');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (17, '2026-12-31 05:31:31+00', 'contributor-483cf5a4', 'part submitted', 'b72ed525-b360-38aa-b308-f6e28a2f28e6: all, 4e4106ecb00d7571f13516a2fbb73e4093e5b907865c81a3ec8dbdc460d3d4eb');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (18, '2026-12-31 05:31:31+00', 'admin', 'study closing', 'b72ed525-b360-38aa-b308-f6e28a2f28e6');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (19, '2026-12-31 05:31:31+00', 'coordinator', 'study closed', 'b72ed525-b360-38aa-b308-f6e28a2f28e6');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (20, '2026-12-31 05:31:31+00', 'admin', 'job created', 'd805f6e1-56a7-3703-850d-980c09086f62 on study b72ed525-b360-38aa-b308-f6e28a2f28e6, epsilon 1');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (21, '2026-12-31 05:31:31+00', 'admin', 'job created', '4007f153-8c82-3855-99e9-9281982dc3a4 on study 5e6e6754-9003-34ce-9560-d690cde60118, epsilon 1');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (22, '2026-12-31 05:31:31+00', 'admin', 'job created', '40697150-a280-3269-83f7-585c91c87ddd on study 25b72769-b40e-34ab-b425-a9d1bc2d4682, epsilon 1');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (23, '2026-12-31 05:31:31+00', 'admin', 'job created', '264c01b2-57be-38bc-bf73-7a5f0ef1434e on study 25b72769-b40e-34ab-b425-a9d1bc2d4682, epsilon 1');
INSERT INTO public.audit OVERRIDING SYSTEM VALUE VALUES (24, '2026-12-31 05:31:31+00', 'admin', 'job created', 'b90ab222-3612-3c84-856b-433430bcf984 on study b72ed525-b360-38aa-b308-f6e28a2f28e6, epsilon 1');
INSERT INTO public.contribution VALUES ('5e6e6754-9003-34ce-9560-d690cde60118', 'contributor-198214bb', 1, 1);
INSERT INTO public.contribution VALUES ('25b72769-b40e-34ab-b425-a9d1bc2d4682', 'contributor-beb8559d', 1, 1);
INSERT INTO public.contribution VALUES ('25b72769-b40e-34ab-b425-a9d1bc2d4682', 'contributor-376c707a', 1, 1);
INSERT INTO public.contribution VALUES ('b72ed525-b360-38aa-b308-f6e28a2f28e6', 'contributor-e05b951d', 1, 1);
INSERT INTO public.contribution VALUES ('b72ed525-b360-38aa-b308-f6e28a2f28e6', 'contributor-483cf5a4', 1, 1);
INSERT INTO public.envelope_block VALUES ('5e6e6754-9003-34ce-9560-d690cde60118', 1, -1, '\x484d58450138204967766b109f7e7aea3bc6bf2d2089f24826acd32df53ce6039f3566d27714636f6e7472696275746f722d313938323134626203616c6c0000000302112a0fefee87ac86e7b159c6f8af01295922b9a26ac5e2d47ed19e7ecfe0aa3768f866a5a07da70cc64d8dace49b9ef31191c0fdaf16cadf43c41251f8c3dcce2c1fe24ace280d85e5f96ad11c3765fb7421a1f73775bc89acf247df27ee5dc79455251b385d89a08af3f916ed35896ca7eb7ac7eb1c3fd1d30f0878df3a40ecb5f6b740d557752db367846618eefba63604a7ea153dc78ab5243e4c16eb4c7e8c0fe10f64f3d6a9479a4bb472e23e7bf58e87d1eef282656af055d76f4e885c315c283d1379fd9b70eda2412992b5fb74788e0510b8c13ac7d5592d40d39e4ebe44d5e9a1337a35530f3f26ee9c912fe5f1afdd07b8f91976ae3e50df9d4e9467e791b0e46c8d61375d89a78a6d4589');
INSERT INTO public.envelope_block VALUES ('5e6e6754-9003-34ce-9560-d690cde60118', 1, 0, '\x6b69d40fdc5c92fd7acb4297');
INSERT INTO public.flyway_schema_history VALUES (1, '1', 'studies submissions and jobs', 'SQL', 'V1__studies_submissions_and_jobs.sql', 385080107, 'coordinator', '2026-12-31 05:31:45.597297', 27, true);
INSERT INTO public.flyway_schema_history VALUES (2, '2', 'sets of codes', 'SQL', 'V2__sets_of_codes.sql', 1075389853, 'coordinator', '2026-12-31 05:31:45.635229', 1, true);
INSERT INTO public.flyway_schema_history VALUES (3, '3', 'when a study was erased', 'SQL', 'V3__when_a_study_was_erased.sql', 656177632, 'coordinator', '2026-12-31 05:31:45.640908', 2, true);
INSERT INTO public.flyway_schema_history VALUES (4, '4', 'rejected parts hold no place', 'SQL', 'V4__rejected_parts_hold_no_place.sql', -1336643837, 'coordinator', '2026-12-31 05:31:45.649577', 5, true);
INSERT INTO public.flyway_schema_history VALUES (5, '5', 'stages by name', 'SQL', 'V5__stages_by_name.sql', 1379583209, 'coordinator', '2026-12-31 05:31:45.662396', 11, true);
INSERT INTO public.flyway_schema_history VALUES (6, '6', 'questions', 'SQL', 'V6__questions.sql', 586936946, 'coordinator', '2026-12-31 05:31:45.679936', 1, true);
INSERT INTO public.flyway_schema_history VALUES (7, '7', 'contributors totals', 'SQL', 'V7__contributors_totals.sql', -1561993044, 'coordinator', '2026-12-31 05:31:45.686038', 3, true);
INSERT INTO public.flyway_schema_history VALUES (8, '8', 'retired tokens and subjects', 'SQL', 'V8__retired_tokens_and_subjects.sql', 617593982, 'coordinator', '2026-12-31 05:31:45.69519', 4, true);
INSERT INTO public.flyway_schema_history VALUES (9, '9', 'first analysts', 'SQL', 'V9__first_analysts.sql', 1961580198, 'coordinator', '2026-12-31 05:31:45.702311', 2, true);
INSERT INTO public.flyway_schema_history VALUES (10, '10', 'inherited leases', 'SQL', 'V10__inherited_leases.sql', 1860035740, 'coordinator', '2026-12-31 05:31:45.709291', 1, true);
INSERT INTO public.flyway_schema_history VALUES (11, '11', 'small envelopes in place', 'SQL', 'V11__small_envelopes_in_place.sql', -184225798, 'coordinator', '2026-12-31 05:31:45.716116', 3, true);
INSERT INTO public.item VALUES ('5e6e6754-9003-34ce-9560-d690cde60118', 0, 'E11', 'Diabetes', NULL);
INSERT INTO public.item VALUES ('5e6e6754-9003-34ce-9560-d690cde60118', 1, 'I10', 'Hypertension', NULL);
INSERT INTO public.item VALUES ('5e6e6754-9003-34ce-9560-d690cde60118', 2, 'J45', 'Asthma', NULL);
INSERT INTO public.job VALUES ('d805f6e1-56a7-3703-850d-980c09086f62', 'b72ed525-b360-38aa-b308-f6e28a2f28e6', 'SUCCEEDED', NULL, 1, 3, 'JOINT', 0, NULL, 0, 0.125, 9.094947017729282e-13, 53, 54, 1, '{6,47,2,24,11,4,13,17,23}', 'admin', '2026-12-31 05:31:31+00', '2026-12-31 05:31:31+00', '2026-12-31 05:31:31+00', '{"epsilon":1,"top":3,"noise":"JOINT","truncateBits":0,"by":["sex"],"counts":true}', '\x00000003000000010000000000000000000000010000000100000000000000010000000200000000789cfbff1f0498011aef05fe', 0.03125, 96, '{"lists":[{"items":[6,47,2],"counts":[1792,1788,1810],"persons":1789},{"items":[24,11,4],"counts":[1766,1811,1767],"persons":1733},{"items":[13,17,23],"counts":[1780,1793,1830],"persons":1816}]}');
INSERT INTO public.job VALUES ('4007f153-8c82-3855-99e9-9281982dc3a4', '5e6e6754-9003-34ce-9560-d690cde60118', 'WAITING', NULL, 1, 1, 'JOINT', 0, NULL, 0, 0.5, 9.094947017729282e-13, 6, 7, 1, NULL, 'admin', '2026-12-31 05:31:31+00', NULL, NULL, '{"epsilon":1,"top":1,"noise":"JOINT","truncateBits":0}', '\x00000001000000010000000000000000789c63070000080008', NULL, NULL, NULL);
INSERT INTO public.job VALUES ('40697150-a280-3269-83f7-585c91c87ddd', '25b72769-b40e-34ab-b425-a9d1bc2d4682', 'RUNNING', NULL, 1, 40, 'JOINT', 0, NULL, 0, 0.0125, 9.094947017729282e-13, 660, 661, 1, NULL, 'admin', '2026-12-31 05:31:31+00', '2026-12-31 05:31:31+00', NULL, '{"epsilon":1,"top":40,"noise":"JOINT","truncateBits":0}', '\x00000001000000010000000000000000789cfbff1f07000043e318e8', NULL, NULL, NULL);
INSERT INTO public.job VALUES ('264c01b2-57be-38bc-bf73-7a5f0ef1434e', '25b72769-b40e-34ab-b425-a9d1bc2d4682', 'RUNNING', NULL, 1, 40, 'JOINT', 0, NULL, 0, 0.0125, 9.094947017729282e-13, 660, 661, 1, NULL, 'admin', '2026-12-31 05:31:31+00', '2026-12-31 05:31:31+00', NULL, '{"epsilon":1,"top":40,"noise":"JOINT","truncateBits":0}', '\x00000001000000010000000000000000789cfbff1f07000043e318e8', NULL, NULL, NULL);
INSERT INTO public.job VALUES ('b90ab222-3612-3c84-856b-433430bcf984', 'b72ed525-b360-38aa-b308-f6e28a2f28e6', 'RUNNING', NULL, 1, 40, 'JOINT', 0, NULL, 0, 0.009375, 9.094947017729282e-13, 733, 734, 1, NULL, 'admin', '2026-12-31 05:31:31+00', '2026-12-31 05:31:31+00', NULL, '{"epsilon":1,"top":40,"noise":"JOINT","truncateBits":0,"by":["sex"],"counts":true}', '\x00000003000000010000000000000000000000010000000100000000000000010000000200000000789cfbff1f0498011aef05fe', 0.0030487804878, 986, NULL);
INSERT INTO public.pending_step VALUES ('JOB', '40697150-a280-3269-83f7-585c91c87ddd', 0, 'ranks-33', 0, 'JOB/40697150-a280-3269-83f7-585c91c87ddd/0/0/0');
INSERT INTO public.pending_step VALUES ('JOB', '264c01b2-57be-38bc-bf73-7a5f0ef1434e', 0, 'ranks-33', 0, 'JOB/264c01b2-57be-38bc-bf73-7a5f0ef1434e/0/0/0');
INSERT INTO public.pending_step VALUES ('JOB', 'b90ab222-3612-3c84-856b-433430bcf984', 0, 'ranks-33', 0, 'JOB/b90ab222-3612-3c84-856b-433430bcf984/0/0/0');
INSERT INTO public.room VALUES ('5e6e6754-9003-34ce-9560-d690cde60118', 1, 62);
INSERT INTO public.room VALUES ('5e6e6754-9003-34ce-9560-d690cde60118', 2, 62);
INSERT INTO public.room VALUES ('5e6e6754-9003-34ce-9560-d690cde60118', 3, 62);
INSERT INTO public.room VALUES ('5e6e6754-9003-34ce-9560-d690cde60118', 4, 62);
INSERT INTO public.room VALUES ('5e6e6754-9003-34ce-9560-d690cde60118', 5, 62);
INSERT INTO public.room VALUES ('5e6e6754-9003-34ce-9560-d690cde60118', 6, 62);
INSERT INTO public.room VALUES ('5e6e6754-9003-34ce-9560-d690cde60118', 7, 62);
INSERT INTO public.room VALUES ('5e6e6754-9003-34ce-9560-d690cde60118', 8, 63);
INSERT INTO public.room VALUES ('5e6e6754-9003-34ce-9560-d690cde60118', 9, 63);
INSERT INTO public.room VALUES ('5e6e6754-9003-34ce-9560-d690cde60118', 10, 63);
INSERT INTO public.room VALUES ('5e6e6754-9003-34ce-9560-d690cde60118', 11, 63);
INSERT INTO public.room VALUES ('5e6e6754-9003-34ce-9560-d690cde60118', 12, 63);
INSERT INTO public.room VALUES ('5e6e6754-9003-34ce-9560-d690cde60118', 13, 63);
INSERT INTO public.room VALUES ('5e6e6754-9003-34ce-9560-d690cde60118', 14, 63);
INSERT INTO public.room VALUES ('5e6e6754-9003-34ce-9560-d690cde60118', 15, 63);
INSERT INTO public.room VALUES ('5e6e6754-9003-34ce-9560-d690cde60118', 0, 61);
INSERT INTO public.room VALUES ('25b72769-b40e-34ab-b425-a9d1bc2d4682', 1, 62);
INSERT INTO public.room VALUES ('25b72769-b40e-34ab-b425-a9d1bc2d4682', 2, 62);
INSERT INTO public.room VALUES ('25b72769-b40e-34ab-b425-a9d1bc2d4682', 3, 62);
INSERT INTO public.room VALUES ('25b72769-b40e-34ab-b425-a9d1bc2d4682', 4, 62);
INSERT INTO public.room VALUES ('25b72769-b40e-34ab-b425-a9d1bc2d4682', 5, 62);
INSERT INTO public.room VALUES ('25b72769-b40e-34ab-b425-a9d1bc2d4682', 6, 62);
INSERT INTO public.room VALUES ('25b72769-b40e-34ab-b425-a9d1bc2d4682', 7, 62);
INSERT INTO public.room VALUES ('25b72769-b40e-34ab-b425-a9d1bc2d4682', 8, 63);
INSERT INTO public.room VALUES ('25b72769-b40e-34ab-b425-a9d1bc2d4682', 9, 63);
INSERT INTO public.room VALUES ('25b72769-b40e-34ab-b425-a9d1bc2d4682', 10, 63);
INSERT INTO public.room VALUES ('25b72769-b40e-34ab-b425-a9d1bc2d4682', 11, 63);
INSERT INTO public.room VALUES ('25b72769-b40e-34ab-b425-a9d1bc2d4682', 12, 63);
INSERT INTO public.room VALUES ('25b72769-b40e-34ab-b425-a9d1bc2d4682', 13, 63);
INSERT INTO public.room VALUES ('25b72769-b40e-34ab-b425-a9d1bc2d4682', 14, 63);
INSERT INTO public.room VALUES ('25b72769-b40e-34ab-b425-a9d1bc2d4682', 15, 63);
INSERT INTO public.room VALUES ('25b72769-b40e-34ab-b425-a9d1bc2d4682', 0, 60);
INSERT INTO public.room VALUES ('b72ed525-b360-38aa-b308-f6e28a2f28e6', 1, 20);
INSERT INTO public.room VALUES ('b72ed525-b360-38aa-b308-f6e28a2f28e6', 2, 20);
INSERT INTO public.room VALUES ('b72ed525-b360-38aa-b308-f6e28a2f28e6', 3, 21);
INSERT INTO public.room VALUES ('b72ed525-b360-38aa-b308-f6e28a2f28e6', 4, 21);
INSERT INTO public.room VALUES ('b72ed525-b360-38aa-b308-f6e28a2f28e6', 5, 21);
INSERT INTO public.room VALUES ('b72ed525-b360-38aa-b308-f6e28a2f28e6', 6, 21);
INSERT INTO public.room VALUES ('b72ed525-b360-38aa-b308-f6e28a2f28e6', 7, 21);
INSERT INTO public.room VALUES ('b72ed525-b360-38aa-b308-f6e28a2f28e6', 8, 21);
INSERT INTO public.room VALUES ('b72ed525-b360-38aa-b308-f6e28a2f28e6', 9, 21);
INSERT INTO public.room VALUES ('b72ed525-b360-38aa-b308-f6e28a2f28e6', 10, 21);
INSERT INTO public.room VALUES ('b72ed525-b360-38aa-b308-f6e28a2f28e6', 11, 21);
INSERT INTO public.room VALUES ('b72ed525-b360-38aa-b308-f6e28a2f28e6', 12, 21);
INSERT INTO public.room VALUES ('b72ed525-b360-38aa-b308-f6e28a2f28e6', 13, 21);
INSERT INTO public.room VALUES ('b72ed525-b360-38aa-b308-f6e28a2f28e6', 14, 21);
INSERT INTO public.room VALUES ('b72ed525-b360-38aa-b308-f6e28a2f28e6', 15, 21);
INSERT INTO public.room VALUES ('b72ed525-b360-38aa-b308-f6e28a2f28e6', 0, 18);
INSERT INTO public.run VALUES ('JOB', '264c01b2-57be-38bc-bf73-7a5f0ef1434e', '25b72769-b40e-34ab-b425-a9d1bc2d4682', true, 0, 'ranks-33', 0, 0, 1, 1, 49125, 367, '{compute-1}', 2, 1, 2);
INSERT INTO public.run VALUES ('JOB', 'b90ab222-3612-3c84-856b-433430bcf984', 'b72ed525-b360-38aa-b308-f6e28a2f28e6', true, 0, 'ranks-33', 0, 0, 1, 1, 56094, 357, '{compute-1}', 2, 1, 2);
INSERT INTO public.run VALUES ('CLOSING', '25b72769-b40e-34ab-b425-a9d1bc2d4682', '25b72769-b40e-34ab-b425-a9d1bc2d4682', false, 0, 'confirm', 0, 0, 2, 2, 16718, 14, '{}', 2, 3, 3);
INSERT INTO public.run VALUES ('JOB', '40697150-a280-3269-83f7-585c91c87ddd', '25b72769-b40e-34ab-b425-a9d1bc2d4682', true, 0, 'ranks-33', 0, 0, 1, 1, 49125, 367, '{compute-1}', 2, 1, 2);
INSERT INTO public.run VALUES ('DISCARDING', '25b72769-b40e-34ab-b425-a9d1bc2d4682', '25b72769-b40e-34ab-b425-a9d1bc2d4682', false, 0, 'DISCARDING', 0, 0, 0, 0, 0, 0, '{}', 0, 0, 0);
INSERT INTO public.run VALUES ('CLOSING', 'b72ed525-b360-38aa-b308-f6e28a2f28e6', 'b72ed525-b360-38aa-b308-f6e28a2f28e6', false, 0, 'confirm', 0, 0, 2, 2, 26849, 13, '{}', 2, 3, 3);
INSERT INTO public.run VALUES ('DISCARDING', 'b72ed525-b360-38aa-b308-f6e28a2f28e6', 'b72ed525-b360-38aa-b308-f6e28a2f28e6', false, 0, 'DISCARDING', 0, 0, 0, 0, 0, 0, '{}', 0, 0, 0);
INSERT INTO public.run VALUES ('JOB', 'd805f6e1-56a7-3703-850d-980c09086f62', 'b72ed525-b360-38aa-b308-f6e28a2f28e6', false, 0, 'publish', 0, 0, 1, 1, 21305, 74, '{}', 2, 1, 1);
INSERT INTO public.serial_step_lease VALUES ('step', 'JOB/b90ab222-3612-3c84-856b-433430bcf984/0/0/0', 3, NULL, NULL, '2026-12-31 05:31:50.995124+00', false, NULL, NULL, '2026-12-31 05:31:50.49511+00', NULL, 0);
INSERT INTO public.serial_step_lease VALUES ('step', 'JOB/40697150-a280-3269-83f7-585c91c87ddd/0/0/0', 3, NULL, NULL, '2026-12-31 05:31:50.998174+00', false, NULL, NULL, '2026-12-31 05:31:50.498171+00', NULL, 0);
INSERT INTO public.serial_step_lease VALUES ('step', 'JOB/264c01b2-57be-38bc-bf73-7a5f0ef1434e/0/0/0', 3, NULL, NULL, '2026-12-31 05:31:50.995156+00', false, NULL, NULL, '2026-12-31 05:31:50.495153+00', NULL, 0);
INSERT INTO public.server_key VALUES ('compute-2', '{"server":"compute-2","id":"6af055d76f4e885c","publicKey":"kVi6b2zkAeWLdMtmYx0ysdQGXkqrnDvIuU8ZjNLicBQ=","expires":"2027-03-31T05:31:32Z","signature":"MEUCIQD0IIdDuNwNy0LoXOfxU+++gAQl5v9VhCOT9gfGmdBwawIgJyLeq7CqGCgDzU6eg/KYLKtAJ7OWxtY0+CuS3Ajb+0k="}');
INSERT INTO public.server_key VALUES ('compute-1', '{"server":"compute-1","id":"9455251b385d89a0","publicKey":"LyLS7t/fFuQ0o2RkRE2+03HC3wOwXdkG6ijpI3srgyc=","expires":"2027-03-31T05:31:32Z","signature":"MEQCID9fu//Hhy4rq9W+wtZ/ZoKHH1k0IPmQslW6OdQ/y8JgAiAg5s3J8Om1qdAa5yyWPCZqDX2gcWyusM/rUyd5/8dobg=="}');
INSERT INTO public.study VALUES ('5e6e6754-9003-34ce-9560-d690cde60118', '{"name":"An open study","description":"","itemCount":3,"itemsDigest":"7a8096b04f0dd016665f252bee582cd43ed3f71176e53d58ab5fdb07d067bb71","match":"EXACT","period":null,"epsilonBudget":10,"neighbours":"REPLACE","maxCount":1000000,"sitesPerPerson":1,"contributors":null,"minContributors":1,"maxParts":1,"rangeCheck":true,"deadline":"2027-01-01T05:31:31Z","retainUntil":"2027-01-02T05:31:31Z"}', '38204967766b109f7e7aea3bc6bf2d2089f24826acd32df53ce6039f3566d277', true, 'OPEN', false, NULL, '{admin}', NULL, 10, 1, NULL, 0, NULL, 0, '2027-01-01 05:31:31+00', '2027-01-02 05:31:31+00', '2026-12-31 05:31:31+00', NULL, NULL);
INSERT INTO public.study VALUES ('25b72769-b40e-34ab-b425-a9d1bc2d4682', '{"name":"A test","description":"","itemCount":200,"itemsDigest":"8a743ef03237ffc7c82224428d5b534377260d163df38b721dc0eeb6994a2350","match":"EXACT","period":null,"epsilonBudget":3,"neighbours":"REPLACE","maxCount":1000000,"sitesPerPerson":1,"contributors":null,"minContributors":1,"maxParts":1,"rangeCheck":true,"deadline":null,"retainUntil":null}', '00d75cf4ef257970a29ef99a3324226615408dfe36c10ea0bc2a49425c1deb16', false, 'CLOSED', false, NULL, '{admin}', NULL, 3, 2, '2f8fefa88509ae5ad1445da96d5b51b2679fcaccb4bdce7ee7f33665df9d6ebc', 2, '4998139c1e9d6499feccdcf04af5365eb3c8fa58333235b26356b1da20be4a4b', 0, NULL, NULL, '2026-12-31 05:31:31+00', NULL, NULL);
INSERT INTO public.study VALUES ('b72ed525-b360-38aa-b308-f6e28a2f28e6', '{"name":"A test","description":"","itemCount":50,"itemsDigest":"5906daa2c2900c7bd7458c32d9d0d01410336fb88540f7a79ea2c0ec11f245f6","match":"EXACT","period":{"from":"2025-01-01","to":"2025-06-30"},"epsilonBudget":3,"neighbours":"REPLACE","maxCount":1000000,"sitesPerPerson":1,"contributors":null,"minContributors":1,"maxParts":1,"rangeCheck":true,"deadline":null,"retainUntil":null,"attributes":[{"name":"sex","values":["female","male"]}],"periods":"QUARTER","cohort":{"age":["18.."]},"countPersons":true}', '382fa02986d541d99799de32fd8acaca1112100bf0a25777f3b565bd87d5b360', false, 'CLOSED', false, NULL, '{admin}', NULL, 3, 2, '661fb081ae7521bc6aaefc779282f4fa738c89fe1f4b9cb3406e95059b9237ce', 2, '4998139c1e9d6499feccdcf04af5365eb3c8fa58333235b26356b1da20be4a4b', 0, NULL, NULL, '2026-12-31 05:31:31+00', NULL, NULL);
INSERT INTO public.submission OVERRIDING SYSTEM VALUE VALUES (1, '5e6e6754-9003-34ce-9560-d690cde60118', 'contributor-198214bb', 'all', '\xa89db9646e6efa3e1522689e37788f33a6d241a5c74dbbe272dd7fe61a9b9edd', 'ACCEPTED', NULL, 3, NULL, '2026-12-31 05:31:31+00', false);
INSERT INTO public.submission OVERRIDING SYSTEM VALUE VALUES (3, '25b72769-b40e-34ab-b425-a9d1bc2d4682', 'contributor-376c707a', 'all', '\xb35f2db1097ba9006b2967b064b6212512eedc19a5c7c493ca1d78aec8a9bbee', 'ACCEPTED', NULL, 3, 0, '2026-12-31 05:31:31+00', false);
INSERT INTO public.submission OVERRIDING SYSTEM VALUE VALUES (2, '25b72769-b40e-34ab-b425-a9d1bc2d4682', 'contributor-beb8559d', 'all', '\x0e3e0b2cc7a139ac8aa2e7e61126b49397c430fc35051747e3fec543482b4c5d', 'ACCEPTED', NULL, 3, 1, '2026-12-31 05:31:31+00', false);
INSERT INTO public.submission OVERRIDING SYSTEM VALUE VALUES (5, 'b72ed525-b360-38aa-b308-f6e28a2f28e6', 'contributor-483cf5a4', 'all', '\x4e4106ecb00d7571f13516a2fbb73e4093e5b907865c81a3ec8dbdc460d3d4eb', 'ACCEPTED', NULL, 3, 0, '2026-12-31 05:31:31+00', false);
INSERT INTO public.submission OVERRIDING SYSTEM VALUE VALUES (4, 'b72ed525-b360-38aa-b308-f6e28a2f28e6', 'contributor-e05b951d', 'all', '\xa4fdb7519c4e338f706650a195731b8ceef3c50e5a857840ff15f4d11dc8deb9', 'ACCEPTED', NULL, 3, 1, '2026-12-31 05:31:31+00', false);
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (1, 'd805f6e1-56a7-3703-850d-980c09086f62', '2026-12-31 05:31:31+00', 'Created by admin, booking epsilon 1');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (2, 'd805f6e1-56a7-3703-850d-980c09086f62', '2026-12-31 05:31:31+00', 'Charged in every compute server''s own ledger; computing');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (3, 'd805f6e1-56a7-3703-850d-980c09086f62', '2026-12-31 05:31:31+00', 'Succeeded: every compute server reports the same result');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (4, '4007f153-8c82-3855-99e9-9281982dc3a4', '2026-12-31 05:31:31+00', 'Created by admin, booking epsilon 1');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (5, '4007f153-8c82-3855-99e9-9281982dc3a4', '2026-12-31 05:31:31+00', 'Waiting for the study to close');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (6, '40697150-a280-3269-83f7-585c91c87ddd', '2026-12-31 05:31:31+00', 'Created by admin, booking epsilon 1');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (7, '264c01b2-57be-38bc-bf73-7a5f0ef1434e', '2026-12-31 05:31:31+00', 'Created by admin, booking epsilon 1');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (8, '40697150-a280-3269-83f7-585c91c87ddd', '2026-12-31 05:31:31+00', 'Charged in every compute server''s own ledger; computing');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (9, 'b90ab222-3612-3c84-856b-433430bcf984', '2026-12-31 05:31:31+00', 'Created by admin, booking epsilon 1');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (10, '264c01b2-57be-38bc-bf73-7a5f0ef1434e', '2026-12-31 05:31:31+00', 'Charged in every compute server''s own ledger; computing');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (11, 'b90ab222-3612-3c84-856b-433430bcf984', '2026-12-31 05:31:31+00', 'Charged in every compute server''s own ledger; computing');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (12, 'b90ab222-3612-3c84-856b-433430bcf984', '2026-12-31 05:31:31+00', 'Waiting for compute-1. The server''s disk is full or failing, so nothing was stored. Try again once its operator has made room.');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (13, '264c01b2-57be-38bc-bf73-7a5f0ef1434e', '2026-12-31 05:31:31+00', 'Waiting for compute-1. The server''s disk is full or failing, so nothing was stored. Try again once its operator has made room.');
INSERT INTO public.timeline OVERRIDING SYSTEM VALUE VALUES (14, '40697150-a280-3269-83f7-585c91c87ddd', '2026-12-31 05:31:31+00', 'Waiting for compute-1. The server''s disk is full or failing, so nothing was stored. Try again once its operator has made room.');
SELECT pg_catalog.setval('public.audit_id_seq', 24, true);
SELECT pg_catalog.setval('public.submission_id_seq', 5, true);
SELECT pg_catalog.setval('public.timeline_id_seq', 14, true);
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
ALTER TABLE ONLY public.retired_token
    ADD CONSTRAINT retired_token_pkey PRIMARY KEY (token_hash);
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
CREATE UNIQUE INDEX account_by_subject ON public.account USING btree (subject) WHERE (subject IS NOT NULL);
CREATE INDEX contribution_by_contributor ON public.contribution USING btree (contributor);
CREATE INDEX flyway_schema_history_s_idx ON public.flyway_schema_history USING btree (success);
CREATE INDEX job_by_study ON public.job USING btree (study_id, created_at DESC, id);
CREATE INDEX run_active ON public.run USING btree (kind) WHERE active;
CREATE INDEX study_by_age ON public.study USING btree (created_at DESC, id);
CREATE INDEX submission_by_part ON public.submission USING btree (study_id, contributor, part, id DESC);
CREATE UNIQUE INDEX submission_by_position ON public.submission USING btree (study_id, "position") WHERE ("position" IS NOT NULL);
CREATE UNIQUE INDEX submission_counts_once ON public.submission USING btree (study_id, contributor, part) WHERE ("position" IS NOT NULL);
CREATE INDEX submission_queue ON public.submission USING btree (study_id, id) WHERE (status = 'QUEUED'::text);
CREATE INDEX submission_to_recall ON public.submission USING btree (id) WHERE ((status = ANY (ARRAY['WITHDRAWN'::text, 'REJECTED'::text])) AND (NOT recalled));
ALTER TABLE ONLY public.job
    ADD CONSTRAINT job_study_id_fkey FOREIGN KEY (study_id) REFERENCES public.study(id);
ALTER TABLE ONLY public.retired_token
    ADD CONSTRAINT retired_token_account_fkey FOREIGN KEY (account) REFERENCES public.account(name);
ALTER TABLE ONLY public.room
    ADD CONSTRAINT room_study_id_fkey FOREIGN KEY (study_id) REFERENCES public.study(id);
ALTER TABLE ONLY public.run
    ADD CONSTRAINT run_study_id_fkey FOREIGN KEY (study_id) REFERENCES public.study(id);
