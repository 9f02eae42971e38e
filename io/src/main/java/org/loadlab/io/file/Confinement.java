package org.loadlab.io.file;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.loadlab.transforms.InputException;

/**
 * Keeps a process to one folder, whatever its studies name. It is asked wherever a path, a variable
 * or a database's URL is resolved. A process is free unless it is given a folder.
 */
public final class Confinement {
  /** The system property that holds the folder, by which a child process is given it too. */
  public static final String PROPERTY = "loadlab.within";

  private static final String LIFT = "or start loadlab serve with --allow-outside";

  private Confinement() {}

  /** Whether this process is kept to a folder. */
  public static boolean isInForce() {
    return System.getProperty(PROPERTY) != null;
  }

  /** Throws {@link InputException} if a path is remote, or leads out of the folder. */
  public static void requirePath(String path) {
    String folder = System.getProperty(PROPERTY);
    if (folder != null && (InputFiles.isRemote(path) || !holds(Path.of(folder), path))) {
      throw new InputException(
          path, "it lies outside the workbench's folder", "Copy it into the folder, " + LIFT);
    }
  }

  /** Throws {@link InputException} for any variable, since the environment may hold secrets. */
  public static void requireVariable(String name) {
    if (isInForce()) {
      throw new InputException(
          "the workbench reads no environment variable, such as " + name,
          "Write the value out, " + LIFT);
    }
  }

  /**
   * Throws {@link InputException} unless a URL is just an SQLite file in the folder. Settings are
   * refused too, since the driver's can name other files and load code.
   */
  public static void requireDatabase(JdbcUrl url) {
    if (!isInForce()) {
      return;
    }
    requirePath(
        url.sqliteFile()
            .filter(file -> url.written().equals(JdbcUrl.SQLITE + file) && !file.startsWith(":"))
            .orElseThrow(
                () ->
                    new InputException(
                        "the workbench opens no database but an SQLite file in its folder",
                        "Write jdbc:sqlite:FILE with no settings, " + LIFT)));
  }

  /** Whether a path, which need not exist, is in a folder once its links are followed. */
  public static boolean holds(Path folder, String path) {
    try {
      Path whole = Path.of(path).toAbsolutePath();
      Path there = whole;
      while (!Files.exists(there, LinkOption.NOFOLLOW_LINKS)) {
        there = requireNonNull(there.getParent());
      }
      Path real = there.toRealPath();
      for (int i = there.getNameCount(); i < whole.getNameCount(); i++) {
        if (whole.getName(i).toString().equals("..")) {
          return false;
        }
      }
      return real.startsWith(folder.toRealPath());
    } catch (IOException | InvalidPathException e) {
      // Such as a link to nowhere, which a write would follow.
      return false;
    }
  }
}
