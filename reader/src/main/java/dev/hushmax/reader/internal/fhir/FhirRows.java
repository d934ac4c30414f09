package dev.hushmax.reader.internal.fhir;

import dev.hushmax.tables.KnownColumns;
import dev.hushmax.tables.Row;
import dev.hushmax.tables.Rows;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The events of one file as rows, with what the other files say of their patients and drugs. */
final class FhirRows implements Rows {
  /** What all files together have shown. */
  record Context(
      String types,
      Codings codings,
      Column date,
      PatientIndex persons,
      Medications medications,
      Versions versions) {}

  private final EventSpool.Cursor events;
  private final int file;
  private final String encoding;
  private final Context context;

  FhirRows(EventSpool.Cursor events, int file, String encoding, Context context) {
    this.events = events;
    this.file = file;
    this.encoding = encoding;
    this.context = context;
  }

  @Override
  public @Nullable Row next() throws IOException {
    Event event = events.next(file);
    if (event == null) {
      return null;
    }
    if (event.cells().isEmpty()) {
      return new Row(event.line(), new String[0], null, Row.Mark.OTHER_RESOURCE);
    }
    String[] cells = event.cells().toArray(String[]::new);
    String person = context.persons.name(event.subject());
    cells[Column.SUBJECT.ordinal()] = person;
    Patient patient = context.persons.patient(person);
    if (patient != null) {
      cells[Column.SEX.ordinal()] = patient.sex();
      cells[Column.AGE.ordinal()] = patient.ageOn(cells[context.date.ordinal()]);
      cells[Column.BIRTH_DATE.ordinal()] = patient.birthDate();
    }
    Row.Mark skip =
        context.versions.isSuperseded(event, person)
            ? Row.Mark.SUPERSEDED
            : event.ruledOut() ? Row.Mark.REFUTED : null;
    if (skip == null && !event.medication().isEmpty()) {
      context.codings.put(context.medications.find(event.medication()), cells);
    }
    return new Row(event.line(), cells, null, skip);
  }

  @Override
  public KnownColumns stated() {
    return Column.STATED;
  }

  @Override
  public String encoding() {
    return encoding;
  }

  @Override
  public String format() {
    return "FHIR " + context.types + "resources in " + encoding;
  }

  @Override
  public void close() {
    // The events are in memory.
  }
}
