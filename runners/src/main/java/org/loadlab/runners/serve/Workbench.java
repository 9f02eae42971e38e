package org.loadlab.runners.serve;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.loadlab.io.file.Confinement;
import org.loadlab.transforms.InputException;

/** The server of {@code loadlab serve}. While it is open, it may confine the whole process. */
public final class Workbench implements AutoCloseable {
  /**
   * How it is started.
   *
   * @param port or 0 for any that is free
   * @param confined whether studies are kept to the folder
   * @param commandClass the main class that runs a command in a child process
   */
  public record Settings(
      Path folder, int port, long mostUploadBytes, boolean confined, String commandClass) {}

  private final HttpServer server;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Workspace workspace;
  private final Gate gate;
  private final Children children;
  private final Routes routes;

  private Workbench(HttpServer server, Workspace workspace, String commandClass) {
    this.server = server;
    this.workspace = workspace;
    gate = new Gate(server.getAddress().getPort());
    children = new Children(workspace, commandClass);
    routes = new Routes(workspace, gate, children);
  }

  /** Throws {@link InputException} if the folder or the port cannot be had. */
  public static Workbench start(Settings settings) {
    Workspace workspace = new Workspace(folder(settings.folder()), settings.mostUploadBytes());
    workspace.clearScratch();
    Workbench workbench =
        new Workbench(listen(settings.port()), workspace, settings.commandClass());
    if (settings.confined()) {
      System.setProperty(Confinement.PROPERTY, workspace.root().toString());
    }
    workbench.server.setExecutor(workbench.threads);
    workbench.server.createContext("/", workbench::handle);
    workbench.server.start();
    return workbench;
  }

  private static Path folder(Path given) {
    try {
      return (Files.isDirectory(given) ? given : Files.createDirectories(given)).toRealPath();
    } catch (IOException e) {
      throw new InputException(
          given.toString(), "it is no folder, and none can be made there", "Name a folder");
    }
  }

  private static HttpServer listen(int port) {
    try {
      return HttpServer.create(
          new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), port), 0);
    } catch (IOException | IllegalArgumentException e) {
      throw new InputException(
          "--port",
          "the port " + port + " cannot be used (" + e.getMessage() + ")",
          "Name another, or leave the flag out");
    }
  }

  /** What a browser opens, with the token in it. */
  public String address() {
    return gate.address();
  }

  private void handle(HttpExchange exchange) throws IOException {
    Call call = new Call(exchange);
    try (exchange) {
      try {
        admit(call);
      } catch (Refusal e) {
        call.refuse(e.status(), String.valueOf(e.getMessage()));
      } catch (InputException e) {
        call.refuse(400, workspace.shorten(String.valueOf(e.getMessage())));
      } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError e) {
        call.refuse(500, workspace.shorten("The request failed (" + e + ")."));
      }
    }
  }

  private void admit(Call call) throws IOException {
    gate.requireOwnSite(call);
    String[] parts = call.exchange().getRequestURI().getRawPath().split("/", 3);
    if (parts.length == 3 && parts[1].equals(Gate.PAGES)) {
      String page = call.find("path").orElse("");
      gate.requireKey(parts[2], page);
      call.show(workspace.file(page));
    } else {
      gate.requireToken(parts.length == 3 ? parts[1] : "");
      routes.answer(call, parts[2]);
    }
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
    children.close();
    workspace.clearScratch();
    System.clearProperty(Confinement.PROPERTY);
  }
}
