package dev.hushmax.compute.internal.ledger;

interface ChargeRepository extends JpaRepository<Charge, UUID> {
  List<Charge> findByStudyId(UUID studyId);
}
