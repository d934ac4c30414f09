package dev.hushmax.compute.internal.study;

interface LocalStudyRepository extends JpaRepository<LocalStudy, UUID> {
  Optional<LocalStudy> findByTermsDigest(String termsDigest);

  @Lock(LockModeType.PESSIMISTIC_WRITE)
  Optional<LocalStudy> findLockedByTermsDigest(String termsDigest);
}
