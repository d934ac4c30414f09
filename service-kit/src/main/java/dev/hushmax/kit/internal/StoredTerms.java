package dev.hushmax.kit.internal;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.hushmax.api.Terms;
import dev.hushmax.api.internal.Json;

/**
 * Terms as a database holds them. They can be long and are read at every step, so parsing is kept.
 */
public final class StoredTerms {
  private static final LoadingCache<String, Terms> PARSED =
      Caffeine.newBuilder()
          .maximumSize(64)
          .build(json -> Json.LENIENT.readValue(json, Terms.class));

  private StoredTerms() {}

  public static String write(Terms terms) {
    return Json.LENIENT.writeValueAsString(terms);
  }

  public static Terms read(String json) {
    return PARSED.get(json);
  }
}
