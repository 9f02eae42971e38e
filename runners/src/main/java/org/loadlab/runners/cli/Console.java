package org.loadlab.runners.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.lang.reflect.Constructor;
import org.jspecify.annotations.Nullable;

/**
 * Where a command prints. Results go to {@code out}; progress, notes and faults to {@code err}.
 *
 * @param out standard output
 * @param errStream standard error
 * @param columns the width of the terminal that standard error is, or 0 if it is none
 */
record Console(PrintWriter out, PrintStream errStream, int columns) {
  static Console ofProcess() {
    PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), false, UTF_8);
    // A library that prints must not mix its text into the results.
    System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    return new Console(
        new PrintWriter(out, true, UTF_8),
        new PrintStream(new FileOutputStream(errorDescriptor()), true, UTF_8),
        Integer.getInteger("loadlab.columns", 0));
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
