package dev.hushmax.kit;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.hushmax.api.Terms;
import dev.hushmax.api.json.Json;

/**
 * Terms as a database holds them. They can be long and are read at every step, so parsing is kept.
 */
public final class StoredTerms {
  /** Of JSON, for each cache of terms: those of one study can be a megabyte. */
  public static final int CACHED_CHARACTERS = 2 << 20;

  private static final LoadingCache<String, Terms> PARSED =
      Caffeine.newBuilder()
          .maximumWeight(CACHED_CHARACTERS)
          .weigher((String json, Terms terms) -> json.length())
          .build(json -> Json.LENIENT.readValue(json, Terms.class));

  private StoredTerms() {}

  public static String write(Terms terms) {
    return Json.LENIENT.writeValueAsString(terms);
  }

  public static Terms read(String json) {
    return PARSED.get(json);
  }
}
