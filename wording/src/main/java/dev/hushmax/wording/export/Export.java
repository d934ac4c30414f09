package dev.hushmax.wording.export;

import dev.hushmax.api.Job;
import dev.hushmax.api.Study;
import dev.hushmax.api.TableView;
import dev.hushmax.api.ViewRequest;
import dev.hushmax.wording.Line;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What an export says, whatever its format. Each row carries the study, the question and the error,
 * so that they survive sorting, filtering and pasting. A list with no item has one row that says
 * so. Rows are made as they are written, since a table can have two million.
 *
 * @param <R> what a row is made from
 */
public final class Export<R> {
  /** One cell: text that must stay text, or a number. */
  sealed interface Cell {}

  record Words(String text) implements Cell {
    /** XML cannot hold these characters, and a terminal would obey some. */
    Words {
      text = UNFIT.matcher(text).replaceAll("?");
    }
  }

  record Figure(BigDecimal value) implements Cell {}

  /**
   * @param cell gives null for a blank
   * @param once whether only the first row has it, since in each it would make a file of gigabytes
   */
  record Column<R>(String name, Function<R, @Nullable Cell> cell, boolean once) {
    Column(String name, Function<R, @Nullable Cell> cell) {
      this(name, cell, false);
    }

    @Nullable Cell at(long number, R row) {
      return once && number > 0 ? null : cell.apply(row);
    }
  }

  /** Asks one table. What it returns gives that view's page at any offset. */
  public interface Viewer extends Function<ViewRequest, LongFunction<TableView>> {}

  private static final Pattern UNFIT =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\x{FFFE}\\x{FFFF}&&[^\\t\\r\\n]]");

  private final List<Column<R>> columns;
  private final Iterable<R> rows;
  private final List<Line> about;

  Export(List<Column<R>> columns, Iterable<R> rows, List<Line> about) {
    this.columns = columns;
    this.rows = rows;
    this.about = about;
  }

  /** A job's answer. {@code table} is asked only if the job's own answer omits counts. */
  public static Export<?> ofAnswer(Study study, Job job, Viewer table) {
    return new AnswerTable(study, job).export(table);
  }

  /** Every row of a view of a job's table. */
  public static Export<?> ofView(Study study, Job job, LongFunction<TableView> pages) {
    return ViewTable.export(study, job, pages);
  }

  List<Column<R>> columns() {
    return columns;
  }

  Iterator<R> rows() {
    return rows.iterator();
  }

  /** The same facts once, for a person. */
  List<Line> about() {
    return about;
  }
}
