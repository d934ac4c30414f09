package dev.hushmax.coordinator.internal.study;

/** Published under the study's lock, so that its jobs change in the same transaction. */
public sealed interface StudyEvent {
  /** Its sums are stored everywhere, and jobs can run. */
  record Closed(StoredStudy study) implements StudyEvent {}

  /** It has failed or is being erased, and no job of it can finish. */
  record Ended(StoredStudy study, String reason) implements StudyEvent {}
}
