package dev.hushmax.coordinator.internal.access;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.hushmax.api.check.Fields;
import dev.hushmax.kit.web.Refusal;
import io.github.bucket4j.Bucket;
import java.time.Duration;
import org.springframework.http.HttpStatus;

/** Requests a second for each key on this replica, with bursts of twice as many. */
final class RateLimit {
  private final int perSecond;
  private final LoadingCache<String, Bucket> buckets;

  RateLimit(int perSecond) {
    this.perSecond = Fields.within("a rate limit", perSecond, 1, 1_000_000);
    this.buckets =
        Caffeine.newBuilder()
            .maximumSize(20_000)
            .executor(Runnable::run)
            .expireAfterAccess(Duration.ofSeconds(10))
            .build(
                key ->
                    Bucket.builder()
                        .addLimit(
                            limit ->
                                limit
                                    .capacity(2L * perSecond)
                                    .refillGreedy(perSecond, Duration.ofSeconds(1)))
                        .build());
  }

  void take(String key) {
    if (!buckets.get(key).tryConsume(1)) {
      throw new Refusal(
          HttpStatus.TOO_MANY_REQUESTS,
          "rate-limit",
          "That is more than "
              + perSecond
              + " such requests a second. Wait a second and try again.");
    }
  }
}
