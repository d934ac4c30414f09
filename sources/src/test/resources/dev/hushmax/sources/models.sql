-- The tables that the queries read, with the names, types and keys that OMOP 5.4, PCORnet 6 and i2b2 1.7
-- give them, less columns that nothing could mistake for a code, a person or a date.
--
-- PostgreSQL and MariaDB both run this file.
--
-- Each model holds the same made-up persons. 1 is a woman who turns 18 the day after her first record,
-- 2 a man of 74, and 3 is missing from the table of persons. 2's second code is of 2023.

CREATE SCHEMA omop;
CREATE TABLE omop.person (
  person_id integer PRIMARY KEY, gender_concept_id integer NOT NULL, year_of_birth integer NOT NULL,
  month_of_birth integer, day_of_birth integer, birth_datetime timestamp, gender_source_value varchar(50));
CREATE TABLE omop.condition_occurrence (
  condition_occurrence_id integer PRIMARY KEY, person_id integer NOT NULL, condition_concept_id integer NOT NULL,
  condition_start_date date NOT NULL, condition_start_datetime timestamp, condition_end_date date,
  condition_type_concept_id integer NOT NULL DEFAULT 32817, condition_status_concept_id integer,
  visit_occurrence_id integer, condition_source_value varchar(50), condition_source_concept_id integer);
CREATE TABLE omop.drug_exposure (
  drug_exposure_id integer PRIMARY KEY, person_id integer NOT NULL, drug_concept_id integer NOT NULL,
  drug_exposure_start_date date NOT NULL, drug_exposure_start_datetime timestamp,
  drug_exposure_end_date date NOT NULL DEFAULT '2030-01-01', drug_type_concept_id integer NOT NULL DEFAULT 32838,
  quantity numeric, route_concept_id integer, drug_source_value varchar(50), drug_source_concept_id integer);

CREATE SCHEMA pcornet;
CREATE TABLE pcornet.demographic (patid varchar(50) PRIMARY KEY, birth_date date, sex char(2), gender_identity char(2));
CREATE TABLE pcornet.diagnosis (
  diagnosisid varchar(50) PRIMARY KEY, patid varchar(50) NOT NULL, encounterid varchar(50), enc_type char(2), admit_date date,
  dx varchar(18) NOT NULL, dx_type char(2) NOT NULL, dx_date date, dx_source char(2), pdx char(2), raw_dx varchar(50));
CREATE TABLE pcornet.prescribing (
  prescribingid varchar(50) PRIMARY KEY, patid varchar(50) NOT NULL, encounterid varchar(50), rx_order_date date,
  rx_start_date date, rx_end_date date, rxnorm_cui varchar(8), raw_rxnorm_cui varchar(50), raw_rx_ndc varchar(50));

CREATE SCHEMA i2b2;
CREATE TABLE i2b2.patient_dimension (
  patient_num int PRIMARY KEY, birth_date timestamp, death_date timestamp, sex_cd varchar(50), age_in_years_num int);
CREATE TABLE i2b2.observation_fact (
  encounter_num int NOT NULL, patient_num int NOT NULL, concept_cd varchar(50) NOT NULL,
  provider_id varchar(50) NOT NULL DEFAULT '@', start_date timestamp NOT NULL,
  modifier_cd varchar(100) NOT NULL DEFAULT '@', instance_num int NOT NULL DEFAULT 1, valtype_cd varchar(50),
  end_date timestamp, update_date timestamp, import_date timestamp, sourcesystem_cd varchar(50));

CREATE TABLE events (n int, person int, day date, icd text, concept int, rxnorm text, drug int);
INSERT INTO events VALUES
  (1, 1, '2024-09-01', 'I10', 320128, '29046', 1308216),
  (2, 1, '2024-06-01', 'E11.9', 201826, '6809', 40163924),
  (3, 1, '2024-07-01', 'E11.9', 201826, '6809', 40163924),
  (4, 2, '2024-03-01', 'E11.9', 201826, '6809', 40163924),
  (5, 2, '2023-12-31', 'I10', 320128, '29046', 1308216),
  (6, 3, '2024-12-31', 'I10', 320128, '29046', 1308216);

INSERT INTO omop.person VALUES (1, 8532, 2006, 6, 2, NULL, NULL), (2, 8507, 1950, NULL, NULL, NULL, NULL);
INSERT INTO omop.condition_occurrence
  (condition_occurrence_id, person_id, condition_concept_id, condition_start_date, condition_source_value)
  SELECT n, person, concept, day, icd FROM events;
INSERT INTO omop.drug_exposure
  (drug_exposure_id, person_id, drug_concept_id, drug_exposure_start_date, drug_source_value)
  SELECT n, person, drug, day, rxnorm FROM events;

INSERT INTO pcornet.demographic VALUES ('1', '2006-06-02', 'F', NULL), ('2', '1950-01-01', 'M', NULL);
INSERT INTO pcornet.diagnosis (diagnosisid, patid, admit_date, dx, dx_type, dx_date)
  SELECT n, person, day, icd, '10', CASE WHEN n < 4 THEN day END FROM events;
INSERT INTO pcornet.prescribing (prescribingid, patid, rx_start_date, rxnorm_cui, rx_order_date)
  SELECT n, person, day, rxnorm, CASE WHEN n < 4 THEN day END FROM events;

INSERT INTO i2b2.patient_dimension VALUES (1, '2006-06-02', NULL, 'F', 40), (2, '1950-01-01', NULL, 'DEM|SEX:m', 1);
INSERT INTO i2b2.observation_fact (encounter_num, patient_num, concept_cd, start_date)
  SELECT n, person, concat(prefix, CASE prefix WHEN 'ICD10CM:' THEN icd WHEN 'RXNORM:' THEN rxnorm ELSE '' END), day + INTERVAL '23' HOUR
  FROM events, (SELECT 'ICD10CM:' AS prefix UNION SELECT 'RXNORM:' UNION SELECT 'LOINC:2345-7' UNION SELECT 'ICD10PCS:0DTJ4ZZ') AS prefixes
  ORDER BY n;
