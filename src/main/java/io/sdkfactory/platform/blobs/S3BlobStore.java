package io.sdkfactory.platform.blobs;

import io.sdkfactory.core.Digest;
import io.sdkfactory.core.host.Proxies;
import io.sdkfactory.platform.settings.BadSettingException;
import io.sdkfactory.platform.settings.Settings;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.io.input.ProxyInputStream;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.core.ResponseInputStream;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3Configuration;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.presigner.S3Presigner;

/** Keeps files in a bucket of any store with the S3 API. */
public final class S3BlobStore implements BlobStore {
  private static final Duration LINK_LIFETIME = Duration.ofMinutes(5);

  private final S3Client s3;
  private final Optional<S3Presigner> presigner;
  private final String bucket;
  private final String prefix;

  public S3BlobStore(Settings.S3 settings) {
    bucket = settings.bucket().orElseThrow();
    prefix = settings.prefix();
    Region region = Region.of(settings.region());
    AwsCredentialsProvider credentials = credentials(settings);
    S3Configuration addressing =
        S3Configuration.builder().pathStyleAccessEnabled(settings.endpoint().isPresent()).build();
    s3 =
        S3Client.builder()
            .httpClientBuilder(
                UrlConnectionHttpClient.builder()
                    // The AWS SDK uses HTTP_PROXY for https too, which is right only if HTTPS_PROXY
                    // is not set.
                    .proxyConfiguration(
                        proxy ->
                            proxy.useEnvironmentVariablesValues(
                                new Proxies(System.getenv()).forScheme("https").isEmpty())))
            .region(region)
            .endpointOverride(settings.endpoint().orElse(null))
            .credentialsProvider(credentials)
            .serviceConfiguration(addressing)
            // Many stores lack the newer checksums. Each file is read back against its digest.
            .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
            .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
            .build();
    presigner =
        Optional.of(settings)
            .filter(Settings.S3::redirect)
            .map(
                given ->
                    S3Presigner.builder()
                        .region(region)
                        .endpointOverride(given.publicEndpoint().or(given::endpoint).orElse(null))
                        .credentialsProvider(credentials)
                        .serviceConfiguration(addressing)
                        .build());
  }

  @Override
  public void put(Blob blob, Path content) throws IOException {
    if (Files.size(content) != blob.size()) {
      throw new IOException(content + " has changed its size");
    }
    try {
      new S3Upload(s3, bucket, keyOf(blob.digest()), content, blob.size()).run();
    } catch (SdkException | UncheckedIOException e) {
      throw new StoreUnavailableException(e);
    }
  }

  @Override
  public boolean has(Blob blob) throws IOException {
    return find(() -> s3.headObject(head -> head.bucket(bucket).key(keyOf(blob.digest()))))
        .filter(object -> object.contentLength() == blob.size())
        .isPresent();
  }

  @Override
  public InputStream open(Blob blob, long offset) throws IOException {
    String key = keyOf(blob.digest());
    String range = offset == 0 ? null : "bytes=" + offset + "-";
    return find(() -> s3.getObject(get -> get.bucket(bucket).key(key).range(range)))
        .map(ObjectStream::new)
        .orElseThrow(() -> new NoSuchFileException(key));
  }

  @Override
  public void delete(Digest digest) throws IOException {
    send(() -> s3.deleteObject(delete -> delete.bucket(bucket).key(keyOf(digest))));
  }

  @Override
  public Stream<Blob> list() {
    return s3.listObjectsV2Paginator(list -> list.bucket(bucket).prefix(prefix)).contents().stream()
        .filter(object -> object.key().substring(prefix.length()).matches("[0-9a-f]{64}"))
        .map(
            object -> new Blob(new Digest(object.key().substring(prefix.length())), object.size()));
  }

  @Override
  public Optional<URI> directUrl(Blob blob, String name) {
    return presigner
        .map(
            signer ->
                signer.presignGetObject(
                    link ->
                        link.signatureDuration(LINK_LIFETIME)
                            .getObjectRequest(
                                get ->
                                    get.bucket(bucket)
                                        .key(keyOf(blob.digest()))
                                        .responseContentType("application/octet-stream")
                                        .responseContentDisposition(
                                            "attachment; filename=\"" + name + "\""))))
        .map(link -> URI.create(link.url().toString()));
  }

  @Override
  public Optional<String> mark() throws IOException {
    return find(
        () -> s3.getObjectAsBytes(get -> get.bucket(bucket).key(prefix + MARK)).asUtf8String());
  }

  @Override
  public void mark(String note) throws IOException {
    send(
        () ->
            s3.putObject(
                put -> put.bucket(bucket).key(prefix + MARK), RequestBody.fromString(note)));
  }

  @Override
  public void probe() throws IOException {
    send(() -> s3.headBucket(head -> head.bucket(bucket)));
  }

  private static void send(Runnable request) throws StoreUnavailableException {
    try {
      request.run();
    } catch (SdkException e) {
      throw new StoreUnavailableException(e);
    }
  }

  private static <T> Optional<T> find(Supplier<T> request) throws StoreUnavailableException {
    try {
      return Optional.of(request.get());
    } catch (NoSuchKeyException absent) {
      return Optional.empty();
    } catch (SdkException e) {
      throw new StoreUnavailableException(e);
    }
  }

  private String keyOf(Digest digest) {
    return prefix + digest;
  }

  private static AwsCredentialsProvider credentials(Settings.S3 settings) {
    if (settings.accessKey().isPresent() != settings.secretKey().isPresent()) {
      throw new BadSettingException(
          "SDK_FACTORY_S3_ACCESS_KEY and SDK_FACTORY_S3_SECRET_KEY go together");
    }
    return settings.accessKey().isPresent()
        ? StaticCredentialsProvider.create(
            AwsBasicCredentials.create(settings.accessKey().get(), settings.secretKey().get()))
        : DefaultCredentialsProvider.builder().build();
  }

  /**
   * An object's content. It tells the store's failures from the reader's own, and fails if it ends
   * early.
   */
  private static final class ObjectStream extends ProxyInputStream {
    private long left;

    ObjectStream(ResponseInputStream<GetObjectResponse> object) {
      super(object);
      left = object.response().contentLength();
    }

    @Override
    protected void afterRead(int count) throws IOException {
      if (count < 0 && left > 0) {
        throw new EOFException("the answer broke off");
      }
      left -= Math.max(0, count);
    }

    @Override
    protected void handleIOException(IOException e) throws IOException {
      throw new StoreUnavailableException(e);
    }
  }
}
