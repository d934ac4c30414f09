package dev.hushmax.compute.internal.ledger;

import java.util.List;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Query;

interface ChargeRepository extends JpaRepository<Charge, Charge.Key> {
  /** Equal on two servers when they know the same jobs, apart from the one being admitted. */
  @Query(
      nativeQuery = true,
      value =
          """
    select encode(sha256(coalesce(string_agg(uuid_send(job_id), '' order by job_id), '')), 'hex')
    from charge where study_id = :study and job_id <> :except
    """)
  String fingerprint(UUID study, UUID except);

  List<Charge> findByStudyId(UUID studyId);
}
