package org.loadlab.runners.cli;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.loadlab.io.report.Report;
import org.loadlab.pipelines.graph.StudyRun;
import org.loadlab.pipelines.study.Study;
import org.loadlab.pipelines.summary.Summary;
import org.loadlab.transforms.Names;

/** Prints a study's size, its main findings, its leaders and its notes, in that order. */
final class StudyPrinter {
  private StudyPrinter() {}

  static void print(Study study, StudyRun run, Console console) {
    print(study, run, run.headlines(), console);
  }

  static void printCheck(Study study, StudyRun check, Console console) {
    print(study, check, List.of(readiness(check.summary())), console);
  }

  private static void print(Study study, StudyRun run, List<String> findings, Console console) {
    console.say(
        study.name()
            + ": "
            + plain(study.techniques().size(), "technique")
            + ", "
            + plain(run.fits(), "fit")
            + (run.reused() > 0 ? ", " + run.reused() + " more reused" : ""));
    for (String finding : findings) {
      console.say("");
      console.paragraph(finding);
    }
    for (Summary.OfSource source : run.summary().sources()) {
      console.say("");
      console.say(
          source.name()
              + (source.simulated() ? " (simulated data)" : "")
              + ": "
              + source.used()
              + " of "
              + plain(source.meters(), "meter")
              + ", "
              + source.range());
      if (!source.leaders().isEmpty()) {
        printTable(leaders(study, source.leaders()), console);
      }
    }
    run.summary().lines().forEach(console::say);
    console.say("");
    printNotes(study, run.summary(), console);
  }

  private static String readiness(Summary summary) {
    long trials = summary.sources().stream().mapToLong(Summary.OfSource::trials).sum();
    long runnable = summary.sources().stream().mapToLong(Summary.OfSource::runnable).sum();
    return runnable == trials
        ? "The study can run."
        : "The study can run, but "
            + (trials - runnable)
            + " of its "
            + trials
            + " backtests would be skipped. The notes say why.";
  }

  private static void printNotes(Study study, Summary summary, Console console) {
    study.warnings().forEach(console::note);
    for (Summary.OfSource source : summary.sources()) {
      source
          .notes()
          .forEach(
              note ->
                  console.note((study.sources().size() > 1 ? source.name() + ": " : "") + note));
    }
    summary.notes().forEach(console::note);
  }

  static void printFindings(List<String> findings, String folder, Console console) {
    for (String finding : findings) {
      console.paragraph(finding);
      console.say("");
    }
    printPage(folder, console);
  }

  static void printPage(String folder, Console console) {
    console.say("The report is " + folder.replaceFirst("/+$", "") + "/" + Report.PAGE);
  }

  /** Without grouped digits, so that a script can read the counts. */
  private static String plain(long number, String noun) {
    return number + " " + noun + (number == 1 ? "" : "s");
  }

  private static List<List<String>> leaders(Study study, List<Summary.Leader> leaders) {

    boolean qualifying = !study.scoring().thresholds().isEmpty();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        row("rank", "technique", study.scoring().decisiveNames(), qualifying ? "qualified" : ""));
    for (Summary.Leader leader : leaders) {
      rows.add(
          row(
              Integer.toString(leader.rank()),
              Names.printable(leader.label()),
              leader.scores().stream().map(StudyPrinter::rounded).toList(),
              !qualifying ? "" : leader.qualified() ? "yes" : "no"));
    }
    return rows;
  }

  private static List<String> row(
      String rank, String label, List<String> scores, String qualified) {
    return Stream.of(
            List.of(rank, label),
            scores,
            qualified.isEmpty() ? List.<String>of() : List.of(qualified))
        .flatMap(List::stream)
        .toList();
  }

  private static String rounded(double score) {
    if (Double.isNaN(score)) {
      return "-";
    }
    return String.format(
        Locale.ROOT, Math.abs(score) >= 1000 && Math.abs(score) < 1e9 ? "%.0f" : "%.4g", score);
  }

  private static void printTable(List<List<String>> rows, Console console) {
    int[] widths =
        IntStream.range(0, rows.get(0).size())
            .map(column -> rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0))
            .toArray();
    for (List<String> row : rows) {
      console.say(
          IntStream.range(0, widths.length)
              .mapToObj(
                  column -> row.get(column) + " ".repeat(widths[column] - row.get(column).length()))
              .collect(joining("  "))
              .stripTrailing());
    }
  }
}
