package dev.hushmax.protocol;

/** What every kind of {@link Run} consists of. */
abstract class DescribedRun<S extends Steps> {
  private final Digest digest;
  private final Committee committee;
  private final S steps;

  DescribedRun(Digest.Builder description, Committee committee, S steps) {
    this.digest = description.build();
    this.committee = committee;
    this.steps = steps;
  }

  /** The fields that every run's digest starts with. */
  static Digest.Builder describe(String kind, Digest context, Committee committee, int items) {
    return Digest.builder("hushmax run")
        .add(Protocol.VERSION)
        .add(kind)
        .add(context)
        .add(committee.servers())
        .add(items);
  }

  /** See {@link Run#digest}. */
  public Digest digest() {
    return digest;
  }

  /** See {@link Run#committee}. */
  public Committee committee() {
    return committee;
  }

  /** See {@link Run#check}. */
  public void check(Step step) {
    steps.check(step);
  }

  S steps() {
    return steps;
  }
}
