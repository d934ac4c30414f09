package dev.hushmax.coordinator.internal.job;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Job;
import dev.hushmax.api.Role;
import dev.hushmax.api.Study;
import dev.hushmax.coordinator.internal.account.Caller;
import dev.hushmax.coordinator.internal.account.Roles;
import dev.hushmax.coordinator.internal.study.StudyService;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.wording.export.CsvExport;
import dev.hushmax.wording.export.XlsxExport;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Locale;
import java.util.UUID;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@RestController
@Tag(name = "Jobs")
class ExportEndpoint {
  private final JobService jobs;
  private final JobViews views;
  private final StudyService studies;

  ExportEndpoint(JobService jobs, JobViews views, StudyService studies) {
    this.jobs = jobs;
    this.views = views;
    this.studies = studies;
  }

  @GetMapping("/api/v1/jobs/{id}/export")
  @Roles({Role.ADMIN, Role.ANALYST, Role.CONTRIBUTOR})
  @Operation(
      summary = "Download a job's answer",
      description = "Each row says the study, the question, the date, epsilon and the error.")
  @ApiResponse(
      responseCode = "200",
      description = "OK",
      content = {
        @Content(
            mediaType = XlsxExport.MEDIA_TYPE,
            schema = @Schema(type = "string", format = "binary")),
        @Content(
            mediaType = CsvExport.MEDIA_TYPE,
            schema = @Schema(type = "string", format = "binary"))
      })
  void exportJob(
      @PathVariable UUID id,
      @RequestParam(defaultValue = "xlsx") @Schema(allowableValues = {"xlsx", "csv"}) String format,
      @RequestAttribute(Caller.KEY) Caller caller,
      HttpServletResponse response)
      throws IOException {
    String extension = format.toLowerCase(Locale.ROOT);
    if (!extension.equals("xlsx") && !extension.equals("csv")) {
      throw InputException.ofField("format", "must be xlsx or csv.");
    }
    views.requireReader(jobs.studyOf(id), caller);
    Job job = views.view(id);
    if (job.result() == null) {
      throw Refusal.conflict(
          "no-answer", "The job is " + job.status() + ", and has no answer to export.");
    }
    Study study = studies.view(job.studyId());
    response.setHeader(
        HttpHeaders.CONTENT_DISPOSITION,
        ContentDisposition.attachment()
            .filename("hushmax-" + id + "." + extension)
            .build()
            .toString());
    if (extension.equals("xlsx")) {
      response.setContentType(XlsxExport.MEDIA_TYPE);
      XlsxExport.write(study, job, response.getOutputStream());
    } else {
      response.setContentType(CsvExport.MEDIA_TYPE + ";charset=UTF-8");
      // Excel takes a file for UTF-8 only if it has a byte-order mark.
      response.getWriter().write('\uFEFF');
      CsvExport.write(study, job, response.getWriter());
    }
  }
}
