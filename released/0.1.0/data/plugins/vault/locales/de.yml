found: '<gold>Gold für {{name}}!'
