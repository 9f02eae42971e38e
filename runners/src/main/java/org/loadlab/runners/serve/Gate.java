package org.loadlab.runners.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * Decides who may ask. The token is the first part of every path, and not a cookie, which a browser
 * would also send to every other port of the machine.
 */
final class Gate {
  /** The first part of the path of a page that is opened by its own key. */
  static final String PAGES = "page";

  private static final String MAC = "HmacSHA256";

  private final String token;
  private final int port;

  Gate(int port) {
    byte[] random = new byte[16];
    new SecureRandom().nextBytes(random);
    this.token = HexFormat.of().formatHex(random);
    this.port = port;
  }

  String address() {
    return "http://127.0.0.1:" + port + "/" + token + "/";
  }

  /** Another site's page has another origin, or another host if its name was pointed here. */
  void requireOwnSite(Call call) {
    List<String> hosts = call.header("Host");
    String suffix = port == 80 ? "" : ":" + port;
    if (hosts.size() != 1
        || !Set.of("127.0.0.1" + suffix, "localhost" + suffix).contains(hosts.get(0))) {
      throw Refusal.forbidden("The workbench answers only at 127.0.0.1 and localhost.");
    }
    if (!call.header("Origin").stream().allMatch(("http://" + hosts.get(0))::equals)) {
      throw Refusal.forbidden("The workbench answers only its own page.");
    }
  }

  void requireToken(String given) {
    require(token, given);
  }

  /**
   * A report's scripts can read their address, so it holds a key to that one page, and no token.
   */
  String linkTo(String page) {
    return "/" + PAGES + "/" + keyTo(page) + "?path=" + URLEncoder.encode(page, UTF_8);
  }

  void requireKey(String given, String page) {
    require(keyTo(page), given);
  }

  private String keyTo(String page) {
    try {
      Mac mac = Mac.getInstance(MAC);
      mac.init(new SecretKeySpec(token.getBytes(UTF_8), MAC));
      return HexFormat.of().formatHex(mac.doFinal(page.getBytes(UTF_8)));
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }

  private static void require(String secret, String given) {
    if (!MessageDigest.isEqual(secret.getBytes(UTF_8), given.getBytes(UTF_8))) {
      throw Refusal.forbidden(
          "Open the whole address that loadlab serve printed. It is new at every start.");
    }
  }
}
