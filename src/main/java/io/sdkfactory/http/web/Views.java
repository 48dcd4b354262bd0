package io.sdkfactory.http.web;

import io.quarkus.qute.CheckedTemplate;
import io.quarkus.qute.TemplateInstance;
import io.sdkfactory.catalogue.PackageTrace;
import io.sdkfactory.catalogue.Sdk;
import io.sdkfactory.channel.Channel;
import io.sdkfactory.channel.feed.Feed;
import io.sdkfactory.core.root.Installed;
import io.sdkfactory.core.wire.DataAge;
import io.sdkfactory.core.wire.Device;
import io.sdkfactory.core.wire.DeviceMatch;
import io.sdkfactory.core.wire.Exposure;
import io.sdkfactory.core.wire.GateVerdict;
import io.sdkfactory.core.wire.Hold;
import io.sdkfactory.core.wire.KnownKey;
import io.sdkfactory.core.wire.LicenseReport;
import io.sdkfactory.core.wire.Move;
import io.sdkfactory.core.wire.Page;
import io.sdkfactory.core.wire.Providers;
import io.sdkfactory.core.wire.Reproduction;
import io.sdkfactory.core.wire.SdkDiff;
import io.sdkfactory.core.wire.VulnerabilityReport;
import io.sdkfactory.engine.spec.Template;
import io.sdkfactory.platform.access.OidcSignIn;
import io.sdkfactory.platform.access.Token;
import io.sdkfactory.task.Build;
import io.sdkfactory.task.BuildReport;
import io.sdkfactory.task.kind.Inquiry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The files in {@code templates/}. Each expression in them is checked against these types at build
 * time.
 */
@CheckedTemplate(basePath = "", defaultName = CheckedTemplate.HYPHENATED_ELEMENT_NAME)
final class Views {
  private Views() {}

  static native TemplateInstance refusal(String title, String detail, @Nullable String successor);

  static native TemplateInstance signIn(Form form, List<OidcSignIn> issuers);

  static native TemplateInstance manual(String title, String html);

  static native TemplateInstance httpApi();

  static native TemplateInstance catalogue(Listing table);

  static native TemplateInstance sdk(
      Sdk sdk,
      List<String> channels,
      List<Hold> holds,
      Listing packages,
      List<Sdk> others,
      List<Reproduction> reproductions,
      FirstProgram start,
      boolean hasFeed,
      boolean keyRevoked);

  static native TemplateInstance packageTrace(Sdk sdk, PackageTrace trace);

  static native TemplateInstance providers(
      Sdk sdk,
      String file,
      Inquiry<Providers> search,
      List<Providers.Provider> found,
      boolean mayRequest);

  static native TemplateInstance diff(Sdk before, Sdk after, SdkDiff diff);

  static native TemplateInstance builds(Listing table);

  static native TemplateInstance build(BuildStatus status, BuildReport report, Timeline timeline);

  static native TemplateInstance buildStatus(BuildStatus status);

  static native TemplateInstance log(Build build, LogWindow window, boolean task);

  static native TemplateInstance chooseTemplate(List<Template> templates);

  static native TemplateInstance request(
      Template template,
      SpecForm draft,
      @Nullable Sdk equal,
      List<String> kinds,
      Suggestions suggestions);

  static native TemplateInstance requestPreview(SpecForm draft, @Nullable Sdk equal);

  static native TemplateInstance suggestions(Template template, Suggestions suggestions);

  static native TemplateInstance channels(List<Channel> channels);

  static native TemplateInstance channel(
      Channel channel,
      @Nullable FirstProgram start,
      @Nullable Feed feed,
      Page<Move> history,
      List<Channel> sources,
      @Nullable GateVerdict verdict,
      boolean isMember,
      boolean mayTrigger,
      boolean mayMove);

  static native TemplateInstance tokens(
      List<Token> tokens, Form form, @Nullable String secret, int stillWorking);

  static native TemplateInstance devices(List<Device> devices, Form form);

  static native TemplateInstance device(
      Device device, List<Installed> packages, List<DeviceMatch> matches);

  static native TemplateInstance exposure(String id, @Nullable Exposure found, List<DataAge> data);

  static native TemplateInstance vulnerabilities(
      VulnerabilityReport report, LicenseReport licensing);

  static native TemplateInstance keys(List<KnownKey> keys);
}
