package dev.hushmax.coordinator.internal.job;

import dev.hushmax.api.JobPreview;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.question.ResolvedJob;
import dev.hushmax.coordinator.internal.account.Caller;
import dev.hushmax.coordinator.internal.study.Charter;
import dev.hushmax.coordinator.internal.study.Items;
import dev.hushmax.coordinator.internal.study.StoredStudy;
import dev.hushmax.coordinator.internal.study.StudyService;
import dev.hushmax.wording.JobNotes;
import java.util.UUID;
import org.springframework.stereotype.Service;

/** Resolves a request against its study, before any lock is taken and anything is spent. */
@Service
class JobDrafts {

  private final StudyService studies;
  private final Items items;

  JobDrafts(StudyService studies, Items items) {
    this.studies = studies;
    this.items = items;
  }

  /** A job that the caller may create. */
  ResolvedJob toCreate(UUID studyId, JobRequest request, Caller caller) {
    StoredStudy study = studies.find(studyId);
    study.requireAnalyst(caller);
    return draft(study.charter(), request);
  }

  JobPreview preview(UUID studyId, JobRequest request, Caller caller) {
    return JobNotes.preview(
        draft(studies.visibleTo(caller, studyId), request), studies.turnout(studies.find(studyId)));
  }

  private ResolvedJob draft(Charter study, JobRequest request) {
    return ResolvedJob.of(request, study.terms(), items.choice(study, request));
  }
}
