import vue from "@vitejs/plugin-vue";
import overlit from "overlit/vite";

export default { plugins: [vue(), overlit()] };
