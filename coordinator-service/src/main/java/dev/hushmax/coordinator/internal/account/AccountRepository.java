package dev.hushmax.coordinator.internal.account;

import dev.hushmax.api.Role;
import jakarta.persistence.LockModeType;
import java.util.List;
import org.springframework.data.jpa.repository.JpaRepository;
import org.springframework.data.jpa.repository.Lock;
import org.springframework.data.jpa.repository.Query;

interface AccountRepository extends JpaRepository<StoredAccount, String> {
  @Lock(LockModeType.PESSIMISTIC_WRITE)
  List<StoredAccount> findByRoleAndTokenHashNotNullOrderByName(Role role);

  @Query(
      value = "select * from account order by name offset :offset limit :limit",
      nativeQuery = true)
  List<StoredAccount> page(long offset, int limit);
}
