package dev.hushmax.coordinator.internal.job;

import dev.hushmax.api.Groups;
import dev.hushmax.api.JobPreview;
import dev.hushmax.api.JobRequest;
import dev.hushmax.api.question.ItemChoice;
import dev.hushmax.api.question.Questions;
import dev.hushmax.coordinator.internal.account.Caller;
import dev.hushmax.coordinator.internal.study.Charter;
import dev.hushmax.coordinator.internal.study.Items;
import dev.hushmax.coordinator.internal.study.StoredStudy;
import dev.hushmax.coordinator.internal.study.StudyService;
import dev.hushmax.kit.Self;
import dev.hushmax.protocol.Population;
import dev.hushmax.protocol.Question;
import java.util.List;
import java.util.UUID;
import org.springframework.stereotype.Service;

/** Resolves a request against its study, before any lock is taken and anything is spent. */
@Service
class JobDrafts {
  /** A request in its one spelling, and what it asks of the study's cells. */
  record Draft(JobRequest request, Groups groups, Question question) {
    static Draft of(JobRequest request, Groups groups, ItemChoice items) {
      JobRequest settled = Questions.settled(request);
      return new Draft(settled, groups, Questions.resolve(settled, groups, items));
    }

    JobPreview preview(Population population) {
      return Questions.preview(request, groups, question.shape(), population);
    }
  }

  private final StudyService studies;
  private final Items items;
  private final Self self;

  JobDrafts(StudyService studies, Items items, Self self) {
    this.studies = studies;
    this.items = items;
    this.self = self;
  }

  /** A job that the caller may create. */
  Draft toCreate(UUID studyId, JobRequest request, Caller caller) {
    StoredStudy study = studies.find(studyId);
    study.requireAnalyst(caller);
    return draft(study.charter(), request);
  }

  JobPreview preview(UUID studyId, JobRequest request, Caller caller) {
    return draft(studies.visibleTo(caller, studyId), request)
        .preview(studies.find(studyId).population(self.committee()));
  }

  private Draft draft(Charter study, JobRequest request) {
    List<String> codes = ItemChoice.takesAll(request) ? List.of() : items.codes(study);
    return Draft.of(
        request, study.terms().groups(), new ItemChoice(study.terms().itemCount(), codes));
  }
}
