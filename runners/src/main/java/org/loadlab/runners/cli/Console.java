package org.loadlab.runners.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.lang.reflect.Constructor;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a command prints. Results go to {@code out}; progress, notes and faults to {@code err}.
 *
 * @param out standard output
 * @param errStream standard error
 * @param columns the width of the terminal that standard error is, or 0 if it is none
 * @param outFile the file that standard output was sent to, if that can be told
 */
record Console(PrintWriter out, PrintStream errStream, int columns, @Nullable Path outFile) {
  private static final int WIDEST_PARAGRAPH = 110;

  Console(PrintWriter out, PrintStream errStream, int columns) {
    this(out, errStream, columns, null);
  }

  static Console ofProcess() {
    PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), false, UTF_8);
    // A library that prints must not mix its text into the results.
    System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    return new Console(
        new PrintWriter(out, true, UTF_8),
        new PrintStream(new FileOutputStream(errorDescriptor()), true, UTF_8),
        Integer.getInteger("loadlab.columns", 0),
        redirection());
  }

  /** Linux tells which file it is. */
  private static @Nullable Path redirection() {
    try {
      Path target = Path.of("/proc/self/fd/1").toRealPath();
      return Files.isRegularFile(target) ? target : null;
    } catch (IOException | InvalidPathException e) {
      return null;
    }
  }

  /** Whether a person reads the results as they come. */
  @SuppressWarnings("SystemConsoleNull") // Where there always is one, the columns decide.
  boolean isWatched() {
    return columns > 0 && System.console() != null;
  }

  /**
   * The launcher filters the JVM's own standard error, to drop its warning about the vector module.
   * It passes the real one as another descriptor, so that progress keeps in step with the results.
   */
  private static FileDescriptor errorDescriptor() {
    Integer number = Integer.getInteger("loadlab.stderr");
    try {
      if (number != null) {
        Constructor<FileDescriptor> constructor =
            FileDescriptor.class.getDeclaredConstructor(int.class);
        constructor.setAccessible(true);
        return constructor.newInstance(number);
      }
    } catch (ReflectiveOperationException | RuntimeException e) {
      // Another JDK may hide the constructor. The filtered stream then does as well, if a little
      // late.
    }
    return FileDescriptor.err;
  }

  PrintWriter err() {
    return new PrintWriter(errStream, true, UTF_8);
  }

  /** Prints a result. Users' text cannot steer the terminal. */
  void say(String line) {
    out.println(plain(line));
  }

  /** Prints sentences: broken between words for a person, and on one line for a script. */
  void paragraph(String text) {
    (isWatched() ? wrapped(text, Math.min(columns - 1, WIDEST_PARAGRAPH)) : List.of(text))
        .forEach(this::say);
  }

  /** Later lines are indented. A word that is longer than a line stays whole. */
  static List<String> wrapped(String text, int width) {
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String word : text.split(" ", -1)) {
      if (!line.isEmpty() && line.length() + 1 + word.length() > width) {
        lines.add(line);
        line = "  " + word;
      } else {
        line = line.isEmpty() ? word : line + " " + word;
      }
    }
    lines.add(line);
    return lines;
  }

  void note(String note) {
    errStream.println("note: " + plain(note));
  }

  void warning(String warning) {
    errStream.println("warning: " + plain(warning));
  }

  void fault(@Nullable String message) {
    errStream.println("loadlab: " + plain(String.valueOf(message)));
  }

  private static String plain(String text) {
    return text.replaceAll("\\p{Cc}", "?");
  }
}
