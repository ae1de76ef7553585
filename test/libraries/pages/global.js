// gl-react counts on webpack for this, in a browser too.
window.global = window;
