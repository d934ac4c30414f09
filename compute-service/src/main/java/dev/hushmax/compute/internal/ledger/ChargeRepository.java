package dev.hushmax.compute.internal.ledger;

import java.util.List;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;

interface ChargeRepository extends JpaRepository<Charge, UUID> {
  List<Charge> findByStudyId(UUID studyId);
}
