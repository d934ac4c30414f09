package dev.hushmax.kit;

import org.springframework.boot.builder.SpringApplicationBuilder;

/** Builds a service so that all three can share a class path, and even a JVM. */
public final class Services {
  private Services() {}

  /** Reads hushmax-defaults.properties, then {@code name}.properties, then the operator's own. */
  public static SpringApplicationBuilder builder(Class<?> service, String name) {
    return new SpringApplicationBuilder(service)
        .main(service)
        .properties(
            "spring.config.name=hushmax-defaults," + name + ",application",
            "spring.application.name=" + name);
  }
}
