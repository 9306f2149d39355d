version: 1
errata:
- id: S1
  clause: '1'
  fault: The select does not list route.
  fix: Admit it.
  extends_select: {select: subject, with: [route]}
