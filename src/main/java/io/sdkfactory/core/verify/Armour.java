package io.sdkfactory.core.verify;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.bouncycastle.bcpg.ArmoredOutputStream;
import org.bouncycastle.openpgp.PGPUtil;

/** OpenPGP's text form. */
public final class Armour {
  private Armour() {}

  /** Returns packets in armour. No packets give an empty result. */
  public static byte[] of(byte[] packets) throws IOException {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try (OutputStream armoured = ArmoredOutputStream.builder().clearHeaders().build(text)) {
      armoured.write(packets);
    }
    return text.toByteArray();
  }

  /** Returns the packets of a file that is armoured or binary. */
  public static InputStream remove(byte[] armouredOrNot) throws IOException {
    return PGPUtil.getDecoderStream(new ByteArrayInputStream(armouredOrNot));
  }
}
