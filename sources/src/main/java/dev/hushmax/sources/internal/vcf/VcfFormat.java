package dev.hushmax.sources.internal.vcf;

import dev.hushmax.api.InputException;
import dev.hushmax.reader.input.Format;
import dev.hushmax.reader.input.Input;
import dev.hushmax.tables.Content;
import dev.hushmax.tables.Rows;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** VCF files. All of a source's give one table, with a row for each sample. */
public final class VcfFormat implements Format {
  private static final String UTF8_MARK = "\u00ef\u00bb\u00bf";

  private @Nullable Carriers carriers;

  @Override
  public boolean reads(String start) {
    return start.startsWith(
            "##fileformat=VCF", start.startsWith(UTF8_MARK) ? UTF8_MARK.length() : 0)
        || start.startsWith("BCF\u0002");
  }

  @Override
  public Optional<Rows> read(Content content, Input.Request request) throws IOException {
    if (content.start().startsWith("BCF")) {
      throw new InputException("it is BCF. Pipe it in as VCF, by bcftools view.");
    }
    if (carriers == null) {
      carriers = new Carriers(request);
    }
    carriers.add(new VcfFile(content.stream()));
    return Optional.empty();
  }

  @Override
  public Optional<Rows> finish() {
    return Optional.ofNullable(carriers).map(Carriers::rows);
  }
}
