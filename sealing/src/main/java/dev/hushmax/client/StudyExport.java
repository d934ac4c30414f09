package dev.hushmax.client;

import dev.hushmax.api.Consortium;
import dev.hushmax.api.InputException;
import dev.hushmax.api.Item;
import dev.hushmax.api.ServerKey;
import dev.hushmax.api.Study;
import dev.hushmax.api.check.Fields;
import dev.hushmax.api.json.AtomicFiles;
import dev.hushmax.api.json.Json;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * All that sealing needs, as fetched and not yet believed. {@code VerifiedStudy.of} checks it.
 *
 * @param consortium the exporter's; compare its id with one that you have confirmed
 * @param items empty if an item's code is its index
 * @param account who exported it, on the coordinator's word, so never the name to seal as
 */
public record StudyExport(
    int version,
    Consortium consortium,
    Study study,
    List<Item> items,
    List<ServerKey> keys,
    @Nullable String account) {
  public static final int VERSION = 1;

  public StudyExport {
    if (version != VERSION) {
      throw InputException.ofField(
          "version", version + " of a study export is unknown here. Export again, or upgrade.");
    }
    Fields.required("consortium", consortium);
    Fields.required("study.id", Fields.required("study", study).id());
    items = Fields.list("items", items);
    keys = Fields.list("keys", keys);
  }

  public static StudyExport read(Path file) {
    return Json.readFile(file, StudyExport.class, "study export");
  }

  /** Writes the export, which holds no secret. */
  public void write(Path file) {
    AtomicFiles.writePublic(file, Json.pretty(this));
  }
}
