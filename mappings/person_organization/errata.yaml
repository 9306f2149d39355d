# Defaults of ISO/TS 10303-1011. docs/mapping-format.md has the keys.
version: 1

# CAD protocols. A person's role stands in a name_attribute, which the first edition of AP203 does
# not have and the others do not ask for; nor do they ask for a last name, or for the id of a class.
lenient_schemas:
- AP203
- AP209
- AP210
- AP214
- AP242
- AUTOMOTIVE_DESIGN
- CONFIG_CONTROL_
- CONFIGURATION_CONTROL_
- ELECTRONIC_ASSEMBLY_
- STRUCTURAL_ANALYSIS_DESIGN
