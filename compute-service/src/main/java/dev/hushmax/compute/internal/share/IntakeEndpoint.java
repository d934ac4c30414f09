package dev.hushmax.compute.internal.share;

@RestController
@Callers(Callers.Who.COORDINATOR)
@Tag(name = "Studies")
class IntakeEndpoint {
  private final LocalStudies studies;
  private final Intake intake;
  private final Self self;

  IntakeEndpoint(LocalStudies studies, Intake intake, Self self) {
    this.studies = studies;
    this.intake = intake;
    this.self = self;
  }

  @PostMapping(path = "/internal/v1/studies/{terms}/envelopes", consumes = Envelope.MEDIA_TYPE)
  @BodyLimit(Envelope.MAX_BYTES)
  @Operation(
      summary = "Deliver a batch of envelopes",
      description = "The body is `count` envelopes end to end. A follower's have no remainder.",
      requestBody = @io.swagger.v3.oas.annotations.parameters.RequestBody(
          required = true, content = @Content(schema = @Schema(type = "string", format = "binary"))))
  Delivered deliverEnvelopes(@PathVariable Digest terms, @RequestParam int count, InputStream body) throws IOException {
    Fields.within("count", count, 1, Delivered.MAX_BATCH);
    LocalStudy study = studies.usable(terms);
    InputStream in = new BufferedInputStream(body);
    List<Intake.Received> batch = new ArrayList<>();
    try {
      for (int i = 0; i < count; i++) {
        Envelope envelope = Envelope.read(in);
        batch.add(new Intake.Received(envelope, self.isLead() ? Remainder.read(in, envelope.header()) : null));
      }
      return intake.take(study, batch);
    } finally {
      for (Intake.Received received : batch) {
        if (received.remainder() != null) {
          received.remainder().close();
        }
      }
    }
  }
}
