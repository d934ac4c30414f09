package dev.hushmax.api.check;

import java.math.BigDecimal;

/** One spelling for each exact decimal. */
public final class Decimals {
  private Decimals() {}

  /** Without trailing zeros or an exponent. The caller has checked the value's range. */
  public static BigDecimal plain(BigDecimal value) {
    BigDecimal stripped = value.stripTrailingZeros();
    return stripped.scale() < 0 ? stripped.setScale(0) : stripped;
  }
}
