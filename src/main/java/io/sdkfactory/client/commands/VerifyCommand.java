package io.sdkfactory.client.commands;

import static java.util.stream.Collectors.joining;

import io.sdkfactory.client.Exit;
import io.sdkfactory.client.Failure;
import io.sdkfactory.client.Installation;
import io.sdkfactory.client.InstalledCheck;
import io.sdkfactory.client.Inventories;
import io.sdkfactory.client.LockFile;
import io.sdkfactory.core.Json;
import io.sdkfactory.core.verify.InstalledScripts.Difference;
import io.sdkfactory.core.verify.Rejection;
import io.sdkfactory.core.verify.Verifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(description = "Check a file's signature, or that an installed SDK is as it came.")
final class VerifyCommand extends ClientCommand implements Callable<Integer> {
  @Parameters(
      arity = "0..1",
      paramLabel = "FILE",
      description = "With --installed: the SDK's installer or its scripts.json.")
  @Nullable Path file;

  @Option(names = "--signature", paramLabel = "FILE", description = "FILE's signature (FILE.asc).")
  @Nullable Path signature;

  @Option(
      names = "--keyring",
      paramLabel = "FILE",
      description = "Trust these keys, and fetch none.")
  @Nullable Path keyring;

  @Option(
      names = "--installed",
      paramLabel = "DIR",
      description = "Check this SDK's scripts and files.")
  @Nullable Path installed;

  @Option(
      names = "--sdk",
      paramLabel = "ID",
      description = "With --installed: the SDK that it should be.")
  @Nullable String sdk;

  @Override
  public Integer call() throws IOException, Rejection {
    if (keyring != null) {
      client.trust().useKeyring(keyring);
    }
    if (installed != null) {
      return verifyInstalled(installed);
    }
    if (file == null || sdk != null) {
      throw Failure.usage("Give a FILE, or --installed DIR. --sdk goes with the latter.");
    }
    Verifier.Signed signed = client.trust().verify(file, signatureOf(file));
    client.print(
        Json.object(
            "verified",
            true,
            "key",
            signed.key(),
            "signedAt",
            signed.signedAt().toString(),
            "sha256",
            signed.sha256()),
        () -> "Good signature from %s, made at %s.".formatted(signed.key(), signed.signedAt()));
    return Exit.DONE.status;
  }

  private int verifyInstalled(Path folder) throws IOException, Rejection {
    Installation installation = new Installation(client.cache(), folder.toRealPath());
    if (installation.isUnfinished()) {
      throw new Rejection(
          Rejection.Reason.SCRIPTS_DIFFER, "The installation in " + folder + " never finished.");
    }
    InstalledCheck.Result found = check(installation, folder);
    List<Difference> differences = found.differences();
    if (installation.wasMadeBy(found.installer())) {
      installation.doubt(differences.stream().map(Difference::path).toList());
    }
    boolean verified = differences.isEmpty();
    client.print(
        Json.object(
            "verified",
            verified,
            "installer",
            found.installer(),
            "checked",
            found.checked(),
            "allFiles",
            found.allFiles(),
            "differences",
            differences),
        () ->
            verified
                ? found.checked().stream().map(path -> "ok: " + path + "\n").collect(joining())
                    + "These are the signed scripts of the installer "
                    + found.installer()
                    + (found.allFiles()
                        ? ", and every other file of it is as shipped."
                        : ". To check its other files too, give the installer in place of scripts.json.")
                : differences.stream()
                    .map(difference -> difference.change() + ": " + difference.path())
                    .collect(joining("\n")));
    if (!verified) {
      client.terminal.note(
          "sdk-factory: Verification failed. These are not the SDK's files, or it was installed at another path. If it may be another SDK, name that with --sdk.");
    }
    return (verified ? Exit.DONE : Exit.REJECTED).status;
  }

  private InstalledCheck.Result check(Installation installation, Path folder)
      throws IOException, Rejection {
    Inventories inventories = new Inventories(client.service(), client.trust(), client.cache());
    InstalledCheck check = new InstalledCheck(client.installer(), inventories, folder);
    Optional<Path> lock = LockFile.find(Path.of("").toAbsolutePath());
    if (lock.isPresent()) {
      client.adoptLock(lock.get());
    }
    if (file != null) {
      return check.against(file, signatureOf(file));
    }
    return sdk == null
        ? check.againstItsOwn(installation.lastInstalled())
        : check.against(client.identities().withId(sdk));
  }

  private byte[] signatureOf(Path signed) throws IOException {
    Path beside = signed.resolveSibling(signed.getFileName() + ".asc");
    Path ofScript = signed.resolveSibling("signature-of-" + beside.getFileName());
    Path found = signature != null ? signature : Files.exists(ofScript) ? ofScript : beside;
    if (!Files.exists(found) && Files.exists(signed)) {
      throw new Failure(
          Exit.REJECTED,
          "no-signature",
          "Verification failed. There is no signature " + found + ".");
    }
    return Files.readAllBytes(Files.exists(signed) ? found : signed);
  }
}
