from playwright.sync_api import expect


def test_the_detail_says_why_a_frame_did_not_match(visit, edited_site, extension):
    extension("my:cut_into a dk:Frame ; dk:sense dk:en.x5 ; dk:passive dk:Shape .")
    page = visit(edited_site.url)
    page.get_by_label("Spanish text").fill("Corta el queso en cubos.")
    expect(page.locator("figcaption").last).to_contain_text("queso")
    page.locator("svg [role=button]").first.press("Enter")
    miss = page.locator("#detail .miss")
    expect(miss).to_contain_text("cut_into did not match")
    expect(miss.locator(".mend code")).to_have_text('dk:Shape skos:altLabel "cubo"@es')
