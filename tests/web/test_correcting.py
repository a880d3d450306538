"""Correcting a reading on the page, and seeing the impact of a save."""

from playwright.sync_api import expect

COOKING = """my:cooking_for a dk:Frame ; dk:sense dk:por.x1 ; dk:agent dk:CookingVerb ;
    dk:passive dk:Duration ."""


def test_a_correction_is_drafted_and_a_save_shows_its_impact(
    visit, edited_site, extension, tmp_path
):
    page = visit(edited_site.url + "/#analyze?text=🙂 Compré una olla de barro.")
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.get_by_role("button", name="Correct this reading").click()
    dialog, saved = page.get_by_role("dialog"), (tmp_path / "mine.ttl").read_bytes()
    expect(dialog.locator(".sentence b")).to_have_text("de")
    dialog.get_by_label("Right sense").select_option("senses de.3")
    expect(dialog.locator("pre")).to_contain_text("dk:sense dk:de.3")
    expect(dialog.locator(".tally")).to_contain_text("shipped sentences")
    with page.expect_download() as download:
        dialog.get_by_role("button", name="Download").click()
    assert "owl:imports" in download.value.path().read_text(encoding="utf-8")
    dialog.get_by_role("button", name="Copy").click()
    expect(dialog).to_contain_text("Copied")
    dialog.get_by_role("button", name="Close").click()
    assert (tmp_path / "mine.ttl").read_bytes() == saved
    expect(page.locator("svg .sense")).to_contain_text("de.4")

    copied = page.evaluate("navigator.clipboard.readText()")
    extension(f"{COOKING}\n{copied}", "mine.tmp").replace(tmp_path / "mine.ttl")
    expect(page.locator("svg .sense")).to_contain_text("de.3")
    change = page.locator("#impact .change", has_text="Cocino dos veces por semana")
    expect(change).to_contain_text("broken")


def test_the_impact_has_the_common_pairs_that_a_frame_changes(visit, edited_site, extension):
    page = visit(edited_site.url + "/#analyze?text=Vive en Lima.")
    expect(page.locator("svg .sense")).to_contain_text("en.1")
    extension('my:f a dk:Frame ; dk:sense dk:en.x5 ; dk:agentLemma "depositar"@es .')
    expect(page.locator("#impact")).to_contain_text("depositar en urna")


def test_a_faulty_correction_is_refused(site):
    answer = site("/page/teach", '{"text": "Una mesa de pino.", "start": 4, "senses": ["de.4"]}')
    assert answer.status == 400 and "not at a preposition" in answer.text


def test_without_files_of_the_users_there_is_no_impact(site):
    assert site("/page/impact").text == "null\n"
