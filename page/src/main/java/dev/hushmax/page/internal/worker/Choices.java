package dev.hushmax.page.internal.worker;

import dev.hushmax.client.file.ReadOptions;
import java.nio.charset.Charset;

/** What the user has said about their file. Each key is the name of one of {@link ReadOptions}. */
final class Choices {
  private Choices() {}

  static ReadOptions read(Value said) {
    ReadOptions.Builder options =
        ReadOptions.builder()
            .personColumn(said.get("personColumn").orNull(Value::text))
            .countColumn(said.get("countColumn").orNull(Value::text))
            .dateColumn(said.get("dateColumn").orNull(Value::text))
            .sheet(said.get("sheet").orNull(Value::text))
            .headerRow(said.get("headerRow").orNull(Value::whole))
            .delimiter(said.get("delimiter").orNull(sign -> sign.text().charAt(0)))
            .encoding(said.get("encoding").orNull(name -> Charset.forName(name.text())))
            .dateOrder(
                said.get("dateOrder").orNull(name -> ReadOptions.DateOrder.valueOf(name.text())))
            .decimalMark(
                said.get("decimalMark")
                    .orNull(name -> ReadOptions.DecimalMark.valueOf(name.text())))
            .personIds(
                said.get("personIds").orNull(name -> ReadOptions.PersonIds.valueOf(name.text())))
            .quotes(said.get("quotes").orNull(name -> ReadOptions.Quotes.valueOf(name.text())))
            .blanks(said.get("blanks").orNull(name -> ReadOptions.Blanks.valueOf(name.text())))
            .countsArePersons(said.get("countsArePersons").isTrue())
            .wholeExport(said.get("wholeExport").isTrue())
            .codesAsWritten(said.get("codesAsWritten").isTrue())
            .looseCodes(said.get("looseCodes").isTrue())
            .oneRowPerPerson(said.get("oneRowPerPerson").isTrue())
            .oneGroupPerPerson(said.get("oneGroupPerPerson").isTrue())
            .allowUnknown(said.get("allowUnknown").isTrue())
            .keepLargest(said.get("keepLargest").isTrue())
            .alwaysSend(said.get("alwaysSend").isTrue());
    said.get("codeColumns").list(Value::text).forEach(options::codeColumn);
    said.get("columns").map(Value::text).forEach(options::column);
    said.get("where")
        .list(filter -> options.where(filter.get("column").text(), filter.get("value").text()));
    said.get("spellings")
        .list(
            one ->
                options.value(
                    one.get("attribute").text(),
                    one.get("spelling").text(),
                    one.get("value").text()));
    return options.build();
  }
}
