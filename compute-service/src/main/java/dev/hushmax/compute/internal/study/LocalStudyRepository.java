package dev.hushmax.compute.internal.study;

import jakarta.persistence.LockModeType;
import java.util.Optional;
import java.util.UUID;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Lock;

interface LocalStudyRepository extends JpaRepository<LocalStudy, UUID> {
  Optional<LocalStudy> findByTermsDigest(String termsDigest);

  @Lock(LockModeType.PESSIMISTIC_WRITE)
  Optional<LocalStudy> findLockedByTermsDigest(String termsDigest);
}
