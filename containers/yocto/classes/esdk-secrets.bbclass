# An eSDK ships the build's configuration and layers, where a kas file may have put secrets.

python copy_buildsystem:append() {
    import subprocess

    sdk = d.expand("${SDK_OUTPUT}/${SDKPATH}")
    subprocess.run(["python3", "/job/scripts/mask_secrets.py", "/job/secret.pattern", sdk], check=True)
}
