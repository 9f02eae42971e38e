package org.loadlab.io.database;

import static java.util.Objects.requireNonNull;

import java.sql.Connection;
import java.sql.Driver;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.sql.Statement;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.regex.Pattern;
import org.loadlab.io.file.Confinement;
import org.loadlab.io.file.JdbcUrl;
import org.loadlab.io.file.Outage;
import org.loadlab.transforms.Hashes;
import org.loadlab.transforms.InputException;

/** One transaction in a database. What is not committed when it is closed is undone. */
public final class Database implements AutoCloseable {
  private static final int ROWS_AT_ONCE = 10_000;
  private static final String POSTGRESQL = "jdbc:postgresql:";

  /** The classes of SQLSTATE that blame the data, the login, a name, the rights or the SQL. */
  private static final Pattern USERS_STATES =
      Pattern.compile("(02|07|0A|2[12358]|3[DF]|42|99|P0).*");

  /**
   * SQLite's codes for the same: SQL, rights, read-only, damage, no file, constraint, type, no
   * database.
   */
  private static final Set<Integer> USERS_SQLITE_CODES = Set.of(1, 3, 8, 11, 14, 19, 20, 26);

  /**
   * Held, or its level would be forgotten. The driver logs the parts of a URL that it cannot parse.
   */
  private static final Logger POSTGRESQL_LOG = Logger.getLogger("org.postgresql");

  static {
    POSTGRESQL_LOG.setLevel(Level.SEVERE);
  }

  private final JdbcUrl url;
  private final JdbcUrl.Login login;
  private final Connection connection;
  private final String quote;

  private Database(JdbcUrl url, boolean writes) {
    Confinement.requireDatabase(url);
    this.url = url;
    login = url.login(System.getenv());
    try {
      connection = requireNonNull(driver().connect(login.url(), properties(writes)));
    } catch (SQLException e) {
      throw fault(e);
    }
    try {
      if (!writes) {
        connection.setReadOnly(true);
      }
      // Only within a transaction does PostgreSQL send a result in batches.
      connection.setAutoCommit(false);
      quote = connection.getMetaData().getIdentifierQuoteString();
    } catch (SQLException e) {
      abandon(connection);
      throw fault(e);
    }
  }

  /** A transaction that can change nothing. */
  public static Database toRead(JdbcUrl url) {
    return new Database(url, false);
  }

  /** One that may. */
  public static Database toWrite(JdbcUrl url) {
    return new Database(url, true);
  }

  /** Not by DriverManager, which does not see the drivers in a Flink job's jar. */
  private Driver driver() throws SQLException {
    for (Driver driver : ServiceLoader.load(Driver.class, Database.class.getClassLoader())) {
      if (driver.acceptsURL(login.url())) {
        return driver;
      }
    }
    throw new InputException(
        "no driver takes this URL",
        "Write jdbc:postgresql://HOST/DATABASE or jdbc:sqlite:FILE, or add the jar of another driver to LOADLAB_CLASSPATH");
  }

  private Properties properties(boolean writes) {
    Properties properties = new Properties();
    if (isSqlite()) {
      if (!login.url().contains("busy_timeout=")) {
        properties.setProperty("busy_timeout", "60000");
      }
      if (Confinement.isInForce()) {
        // ATTACH and VACUUM INTO would open other files.
        properties.setProperty("limit_attached", "0");
      }
      // A reader must not make a file that is missing, and a writer takes its turn at the start.
      properties.setProperty(writes ? "transaction_mode" : "open_mode", writes ? "IMMEDIATE" : "1");
    } else if (isPostgresql()) {
      properties.setProperty("ApplicationName", "loadlab");
      properties.setProperty("tcpKeepAlive", "true");
      properties.setProperty("reWriteBatchedInserts", "true");
      // Text then takes the type of its column, such as an enum or a uuid.
      properties.setProperty("stringtype", "unspecified");
    }
    properties.putAll(login.properties());
    return properties;
  }

  /** Whether it is SQLite, which has no type for times. */
  public boolean isSqlite() {
    return login.url().regionMatches(true, 0, JdbcUrl.SQLITE, 0, JdbcUrl.SQLITE.length());
  }

  private boolean isPostgresql() {
    return login.url().startsWith(POSTGRESQL);
  }

  /** Waits until no other transaction has the turn of this name, and keeps it to the end. */
  public void takeTurn(String name) throws SQLException {
    if (isPostgresql()) {
      try (PreparedStatement lock =
          prepare("SELECT pg_advisory_xact_lock(?)", List.of(Hashes.of("loadlab", name)))) {
        lock.execute();
      }
    } else if (!isSqlite()) {
      connection.setTransactionIsolation(Connection.TRANSACTION_SERIALIZABLE);
    }
  }

  /** A statement with values for its first question marks. Its result is never held whole. */
  public PreparedStatement prepare(String sql, List<?> values) throws SQLException {
    PreparedStatement statement = connection.prepareStatement(sql);
    statement.setFetchSize(ROWS_AT_ONCE);
    for (int i = 0; i < values.size(); i++) {
      statement.setObject(i + 1, values.get(i));
    }
    return statement;
  }

  /** Runs a statement that has no values. */
  public void execute(String sql) throws SQLException {
    try (Statement statement = connection.createStatement()) {
      statement.execute(sql);
    }
  }

  /** The names of the columns that a query gives. */
  public List<String> columnsOf(String query) throws SQLException {
    try (PreparedStatement statement =
            prepare("SELECT * FROM " + nested(query) + " WHERE 1 = 0", List.of());
        ResultSet none = statement.executeQuery()) {
      return ResultColumn.names(none.getMetaData());
    }
  }

  /** Those of a table; none if it is not there. */
  public List<String> columnsIfAny(String quotedTable) throws SQLException {
    Savepoint before = connection.setSavepoint();
    try {
      return columnsOf("SELECT * FROM " + quotedTable);
    } catch (SQLException e) {
      if (!isMissingTable(e)) {
        throw e;
      }
      connection.rollback(before);
      return List.of();
    }
  }

  private boolean isMissingTable(SQLException fault) {
    return isSqlite()
        ? String.valueOf(fault.getMessage()).contains("no such table")
        : String.valueOf(fault.getSQLState()).matches(isPostgresql() ? "42P01" : "42.*|S0002");
  }

  /** A query as what another selects from. It may end in a comment. */
  public static String nested(String query) {
    return "(" + query + "\n) q";
  }

  /** The name of a table or a column, as SQL that can mean nothing else. */
  public String quoted(String name) {
    return quote + name.replace(quote, quote + quote) + quote;
  }

  /** Makes the changes last. */
  public void commit() throws SQLException {
    connection.commit();
  }

  /**
   * A driver's fault as an {@link InputException} that still lacks its place, or as an {@link
   * Outage}. Neither keeps it as a cause, since it may hold a secret.
   */
  public RuntimeException fault(SQLException fault) {
    // A batch's own message quotes all its values.
    SQLException first = Objects.requireNonNullElse(fault.getNextException(), fault);
    String reason =
        login
            .censor(String.valueOf(first.getMessage()))
            .lines()
            .findFirst()
            .orElse("")
            .replaceFirst("\\.$", "");
    boolean users =
        isSqlite()
            ? USERS_SQLITE_CODES.contains(first.getErrorCode()) || first.getErrorCode() == 0
            : USERS_STATES.matcher(String.valueOf(first.getSQLState())).matches();
    return users
        ? new InputException(
            "the database refuses (" + reason + ")",
            "Check the URL, the login and its rights, and the query or the table")
        : new Outage(url.toString(), reason);
  }

  @Override
  public void close() {
    abandon(connection);
  }

  private static void abandon(Connection connection) {
    try (connection) {
      connection.rollback();
    } catch (SQLException e) {
      // A database undoes the transaction of a connection that it has lost.
    }
  }
}
