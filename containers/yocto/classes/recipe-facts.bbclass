# Writes down a few facts about each recipe as it is parsed, for our scripts and scheduler. Asking
# afterwards would mean parsing each recipe again. It changes no task and no hash.

def recipe_facts_floating(d):
    """Each git source that is not named by a commit."""
    import re

    for url in (d.getVar("SRC_URI") or "").split():
        if not url.startswith(("git://", "gitsm://")):
            continue
        _, host, path, user, _, options = bb.fetch2.decodeurl(url)
        protocol = options.get("protocol", "git" if host else "file")
        remote = "%s://%s%s%s" % (protocol, user + "@" if user and protocol == "ssh" else "", host, path)
        for name, branch in zip(options.get("name", "").split(","), options.get("branch", "master").split(",")):
            variable = "SRCREV_" + name if name else "SRCREV"
            revision = d.getVar(variable) or d.getVar("SRCREV")
            if revision in (None, "", "INVALID"):
                variable, revision = None, options.get("rev") or options.get("tag")
            if revision and not re.fullmatch("[0-9a-f]{40}|[0-9a-f]{64}", revision):
                yield {"variable": variable, "url": remote, "ref": branch if revision == "AUTOINC" else revision}

def recipe_facts_work_folder(d):
    """The folder that can be emptied when the recipe is built. The exceptions are rm_work's."""
    folder = d.getVar("WORKDIR")
    kept = d.getVar("PN") in (d.getVar("RM_WORK_EXCLUDE") or "").split() or bb.data.inherits_class("kernel", d)
    return None if kept or not folder.startswith(d.getVar("BASE_WORKDIR") + "/") else folder

def recipe_facts_unaccepted_eula(d):
    """NXP's class looks for its licence's acceptance only as it unpacks, which can be hours in."""
    if bb.data.inherits_class("fsl-eula-unpack", d) and d.getVar("ACCEPT_FSL_EULA") in (None, "0"):
        return d.getVar("FSL_EULA_FILE")

def recipe_facts_networked_tasks(d):
    """Those that ask for a network. OE-core gives every sstate task one, for the hash server."""
    ordinary = ["do_fetch", *(d.getVar("SSTATETASKS") or "").split()]
    for task in d.getVar("__BBTASKS", False) or []:
        asks = bb.utils.to_boolean(d.getVarFlag(task, "network"))
        if asks and task.removesuffix("_setscene") not in ordinary:
            yield task

def recipe_facts_cves(d):
    """What recipe_cves.py needs. Reading every recipe's patches here would slow parsing down."""
    statuses = dict.fromkeys((d.getVar("CVE_CHECK_IGNORE") or "").split(), "ignored")
    for cve in d.getVarFlags("CVE_STATUS") or {}:
        statuses[cve] = d.getVarFlag("CVE_STATUS", cve)
    for group in (d.getVar("CVE_STATUS_GROUPS") or "").split():
        statuses.update(dict.fromkeys((d.getVar(group) or "").split(), d.getVarFlag(group, "status")))
    products, sources = d.getVar("CVE_PRODUCT"), (d.getVar("SRC_URI") or "").split()
    patched = [url for url in sources if ".patch" in url or ".diff" in url or "apply=" in url]
    return {
        "name": d.getVar("BPN"),
        "products": (d.getVar("BPN") if products is None else products).split(),
        "version": d.getVar("CVE_VERSION") or d.getVar("PV"),
        "statuses": {cve: status for cve, status in statuses.items() if status and cve.startswith("CVE-")},
        "meanings": d.getVarFlags("CVE_CHECK_STATUSMAP") if statuses else {},
        "patches": patched,
        "folders": [one for one in d.getVar("FILESPATH").split(":") if os.path.isdir(one)] if patched else [],
    }

python recipe_facts_write() {
    import hashlib, json, re

    facts = {
        "recipe": d.getVar("PN"),
        "file": d.getVar("FILE"),
        "multiconfig": d.getVar("BB_CURRENT_MC"),
        "machine": d.getVar("MACHINE"),
        "distro": d.getVar("DISTRO"),
        "is_image": bb.data.inherits_class("image", d),
        "packages": (d.getVar("PACKAGES") or "").split(),
        "has_sstate_mirror": bool(re.search("(?<!file)://", d.getVar("SSTATE_MIRRORS") or "")),
        "stamp": d.getVar("STAMP"),
        "work_folder": recipe_facts_work_folder(d),
        "unaccepted_eula": recipe_facts_unaccepted_eula(d),
        "networked_tasks": list(recipe_facts_networked_tasks(d)),
        "archive_type": d.getVar("SDK_ARCHIVE_TYPE"),
        "archive_command": d.getVar("SDK_ARCHIVE_CMD", False),
        "cves": recipe_facts_cves(d),
        "floating": list(recipe_facts_floating(d)),
    }
    name = hashlib.sha256("{multiconfig} {recipe} {file}".format(**facts).encode()).hexdigest()
    bb.utils.mkdirhier("/work/recipes")
    with open("/work/recipes/" + name, "w") as file:
        json.dump(facts, file)
}
addhandler recipe_facts_write
recipe_facts_write[eventmask] = "bb.event.RecipeParsed"
