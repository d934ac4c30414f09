package dev.hushmax.sources.internal.vcf;

import dev.hushmax.api.InputException;
import dev.hushmax.api.json.Decoding;
import dev.hushmax.reader.input.Format;
import dev.hushmax.reader.input.Input;
import dev.hushmax.tables.Content;
import dev.hushmax.tables.Rows;
import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** VCF files. All of a source's give one table, with a row for each sample. */
public final class VcfFormat implements Format {

  private @Nullable Carriers carriers;

  @Override
  public boolean reads(String start) {
    try {
      InputStream bytes = new ByteArrayInputStream(start.getBytes(StandardCharsets.ISO_8859_1));
      String line = new BufferedReader(new Decoding(bytes, null).reader()).readLine();
      return line != null && (line.startsWith("##fileformat=VCF") || line.startsWith("BCF\u0002"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Optional<Rows> read(Content content, Input.Request request) throws IOException {
    if (content.start().startsWith("BCF")) {
      throw new InputException("it is BCF. Pipe it in as VCF, by bcftools view.");
    }
    if (carriers == null) {
      carriers = new Carriers(request);
    }
    carriers.add(new VcfFile(content, request.options().encoding()));
    return Optional.empty();
  }

  @Override
  public Optional<Rows> finish() {
    return Optional.ofNullable(carriers).map(Carriers::rows);
  }
}
