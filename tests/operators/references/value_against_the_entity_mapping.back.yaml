objects:
  
