# Bosses with one name are one instance only when their own bosses are equal too.
objects:
  Person:
    ada: {name: Ada, boss_name: Kim, top_name: Uma}
    bo: {name: Bo, boss_name: Kim, top_name: Vic}
    cy: {name: Cy, boss_name: Kim, top_name: Vic}
    di: {name: Di, top_name: Vic}
