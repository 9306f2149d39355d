import re


def test_the_python_examples_of_a_page_run_in_order(page):
    names = {}
    for block in re.findall(r"^```python\n(.*?)^```", page, re.DOTALL | re.MULTILINE):
        exec(block, names)
    assert bool(names) == ("```python" in page)
