package dev.hushmax.reader.input;

import dev.hushmax.client.file.CountingRules;
import dev.hushmax.client.file.ReadOptions;
import dev.hushmax.client.file.Source;
import dev.hushmax.tables.Table;
import java.io.IOException;
import java.util.List;

/** A source as the counting rules see it: tables, each with a header of its own. */
public interface Input extends Source {
  /** What a reading is for. A source uses the rules only to skip work, or to spell its codes. */
  record Request(CountingRules rules, ReadOptions options) {}

  /** What is done with each table while it is open. */
  interface Visitor {
    /** The table's name is that of its file, for warnings. */
    void visit(String name, Table table) throws IOException;
  }

  /**
   * Shows the visitor at least one table, and returns what was doubtful about the source as a
   * whole. Every failure, the visitor's too, comes out as an InputException that starts with the
   * name of the file at fault.
   */
  List<String> read(Request request, Visitor visitor);
}
