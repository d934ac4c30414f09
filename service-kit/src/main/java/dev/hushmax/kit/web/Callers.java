package dev.hushmax.kit.web;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Which members may call an internal endpoint. One without this admits nobody. */
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface Callers {
  Who value();

  /** A set of members. */
  enum Who {
    MEMBERS,
    COORDINATOR,
    /** The compute and support servers. */
    SERVERS,
    COMPUTE_SERVERS,
    LEAD,
    /** Whoever holds this server's own keys. */
    OPERATOR
  }
}
