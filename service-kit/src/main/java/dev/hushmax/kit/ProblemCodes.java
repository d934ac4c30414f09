package dev.hushmax.kit;

/** The causes of refusal that another server acts on, rather than only reports. */
public final class ProblemCodes {
  /** The server has no record of the study: it was never told, or it lost its database. */
  public static final String UNKNOWN_STUDY = "unknown-study";

  /** The server lacks what an earlier step should have left there. */
  public static final String OUT_OF_ORDER = "out-of-order";

  /** The server's database, or its tables, vanished while the server ran. */
  public static final String DATABASE_LOST = "database-lost";

  public static final String TOO_FEW = "too-few-contributors";
  public static final String PROTOCOL_VERSION = "protocol-version";

  public static final String POLICY = "policy";
  public static final String ERASED = "erased";

  /** The server's operator has not yet approved the study. */
  public static final String AWAITING_APPROVAL = "awaiting-approval";

  private ProblemCodes() {}
}
