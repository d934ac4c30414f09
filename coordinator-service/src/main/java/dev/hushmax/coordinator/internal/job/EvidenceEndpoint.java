package dev.hushmax.coordinator.internal.job;

import dev.hushmax.api.InputException;
import dev.hushmax.api.Job;
import dev.hushmax.api.Role;
import dev.hushmax.api.evidence.Contributor;
import dev.hushmax.api.evidence.Evidence;
import dev.hushmax.api.evidence.JobWithEvidence;
import dev.hushmax.api.evidence.Roll;
import dev.hushmax.api.evidence.SignedStatement;
import dev.hushmax.api.json.Json;
import dev.hushmax.coordinator.internal.account.Caller;
import dev.hushmax.coordinator.internal.account.Roles;
import dev.hushmax.coordinator.internal.load.Bulk;
import dev.hushmax.coordinator.internal.load.HeapUse;
import dev.hushmax.coordinator.internal.study.Charter;
import dev.hushmax.coordinator.internal.study.Items;
import dev.hushmax.coordinator.internal.study.StudyService;
import dev.hushmax.kit.Self;
import dev.hushmax.kit.web.Refusal;
import dev.hushmax.messages.ListPage;
import dev.hushmax.protocol.Digest;
import io.swagger.v3.oas.annotations.Hidden;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.springframework.http.ContentDisposition;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.context.request.async.DeferredResult;
import tools.jackson.core.JsonGenerator;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.SerializationFeature;

/**
 * Writes an {@link Evidence} a page at a time, since its last three parts can each be megabytes.
 */
@RestController
@Tag(name = "Jobs")
class EvidenceEndpoint {
  private static final List<String> LARGE = List.of("contributors", "table", "items");

  /** Of a statement that goes with its job, in the memory that is set aside for that. */
  private static final int SHORT_BYTES = 32 << 10;

  private final JobService jobs;
  private final JobViews views;
  private final Statements statements;
  private final StudyService studies;
  private final Items items;
  private final JdbcClient jdbc;
  private final TableBlocks blocks;
  private final Self self;

  EvidenceEndpoint(
      JobService jobs,
      JobViews views,
      Statements statements,
      StudyService studies,
      Items items,
      JdbcClient jdbc,
      TableBlocks blocks,
      Self self) {
    this.jobs = jobs;
    this.views = views;
    this.statements = statements;
    this.studies = studies;
    this.items = items;
    this.jdbc = jdbc;
    this.blocks = blocks;
    this.self = self;
  }

  @GetMapping("/api/v1/jobs/{id}/evidence")
  @Roles({Role.ADMIN, Role.ANALYST, Role.CONTRIBUTOR})
  @HeapUse({Bulk.ANSWER, Bulk.PAGE})
  @Operation(
      summary = "Download a job's signed answer, with all that is needed to verify it",
      description =
          "`hushmax verify` and the offline page check the file. docs/evidence.md has its format.")
  @ApiResponse(
      responseCode = "200",
      description = "OK",
      content =
          @Content(mediaType = MediaType.APPLICATION_JSON_VALUE, schema = @Schema(type = "object")))
  void getEvidence(
      @PathVariable UUID id,
      @RequestParam(defaultValue = "") List<String> omit,
      @RequestAttribute(Caller.KEY) Caller caller,
      HttpServletResponse response)
      throws IOException {
    views.requireReader(jobs.studyOf(id), caller);
    if (!LARGE.containsAll(omit)) {
      throw InputException.ofField("omit", "may name only contributors, table and items.");
    }
    StoredJob job = jobs.find(id);
    Charter study = studies.charter(job.studyId());
    SignedStatement signed = statements.of(id).orElseThrow(() -> noEvidence(job));
    JsonNode head = Json.SENDING.valueToTree(head(job, signed));
    response.setContentType(MediaType.APPLICATION_JSON_VALUE);
    response.setHeader(
        HttpHeaders.CONTENT_DISPOSITION,
        ContentDisposition.attachment().filename("evidence-" + id + ".json").build().toString());
    // It is not closed on a fault, which would pass for the file's end.
    JsonGenerator out =
        Json.SENDING
            .writer()
            .without(SerializationFeature.FLUSH_AFTER_WRITE_VALUE)
            .createGenerator(response.getOutputStream());
    out.writeStartObject();
    head.forEachEntry(out::writePOJOProperty);
    for (String part : LARGE) {
      if (!omit.contains(part)) {
        out.writeArrayPropertyStart(part);
        switch (part) {
          case "contributors" ->
              contributors(study, signed.statement().roll(), caller, out::writePOJO);
          case "table" -> blocks.forEach(id, out::writePOJO);
          default -> items.forEach(study, out::writePOJO);
        }
        out.writeEndArray();
      }
    }
    out.writeEndObject();
    out.close();
  }

  /** {@link JobEndpoint#getJob} for a client that verifies. */
  @Hidden
  @GetMapping(path = "/api/v1/jobs/{id}", params = "withEvidence=true")
  @Roles({Role.ADMIN, Role.ANALYST, Role.CONTRIBUTOR})
  @HeapUse(Bulk.ANSWER)
  DeferredResult<JobWithEvidence> getJobWithEvidence(
      @PathVariable UUID id,
      @RequestParam(defaultValue = "0") int wait,
      @RequestAttribute(Caller.KEY) Caller caller) {
    return views.await(
        caller,
        id,
        wait,
        job ->
            new JobWithEvidence(
                views.view(job),
                job.status() == Job.Status.SUCCEEDED
                    ? statements.upTo(id, SHORT_BYTES).map(signed -> head(job, signed)).orElse(null)
                    : null));
  }

  private Evidence head(StoredJob job, SignedStatement signed) {
    return new Evidence(
        Evidence.VERSION,
        self.consortium().members().stream().map(Evidence.Signer::of).toList(),
        job.studyId(),
        studies.charter(job.studyId()).terms(),
        job.request(),
        signed.statement(),
        signed.signatures(),
        null,
        null,
        null);
  }

  private static Refusal noEvidence(StoredJob job) {
    return job.status() == Job.Status.SUCCEEDED
        ? Refusal.conflict(
            "unsigned", "The answer has no signatures, so there is no evidence for it.")
        : Refusal.conflict("no-answer", "The job is " + job.status() + ", and has no answer.");
  }

  /** Where the terms name no contributors, one of them does not learn who the others are. */
  private void contributors(Charter study, Roll roll, Caller caller, Consumer<Contributor> out) {
    boolean all = caller.role() != Role.CONTRIBUTOR || study.terms().contributors() != null;
    Contributor.Gatherer gatherer =
        new Contributor.Gatherer(
            one -> out.accept(all || caller.name().equals(one.name()) ? one : one.hide()));
    for (int from = 0; from < roll.submissions() + roll.excluded(); from += ListPage.MAX_ENTRIES) {
      // Each page is read whole, so that a slow reader holds no connection.
      jdbc.sql(
              "select contributor, part, digest, status = 'EXCLUDED' from submission where study_id = ? and position >= ? and position < ? order by position")
          .params(study.id(), from, from + ListPage.MAX_ENTRIES)
          .query(
              (row, n) ->
                  Map.entry(
                      row.getString(1),
                      new Contributor.Sent(
                          row.getString(2), Digest.of(row.getBytes(3)), row.getBoolean(4))))
          .list()
          .forEach(entry -> gatherer.add(entry.getKey(), entry.getValue()));
    }
    gatherer.finish();
  }
}
